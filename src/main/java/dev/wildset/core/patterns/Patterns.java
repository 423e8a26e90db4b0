package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.Limit;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/**
 * The patterns of some transactions at a threshold. Each method streams them on the calling thread,
 * in an order that depends on the input alone, and returns their number. If there are more than the
 * limit, it throws before the sink has heard of any. The empty set is listed where it qualifies.
 *
 * @param minCount 1 or more
 * @param containing items that every pattern must hold
 */
public record Patterns(
    SetFamily transactions, int minCount, ItemSet containing, Limit limit, Budget budget) {
  /** Counted within seconds, and still a table that a database can serve. */
  public static final long DEFAULT_LIMIT = 5_000_000;

  /** The frequent sets, with their counts, that lose a transaction whichever item is added. */
  public long closed(ObjIntConsumer<ItemSet> sink) {
    Ranked data = new Ranked(transactions, containing);
    return list("closed itemsets", to -> new ClosedSets(data, minCount, budget, to).search(), sink);
  }

  /** The frequent sets, with their counts, that gain a transaction whichever item is removed. */
  public long keys(ObjIntConsumer<ItemSet> sink) {
    Predicate<ItemSet> needsGivenItems = needsEach(containing);
    KeySearch search = new KeySearch(new Ranked(transactions, containing), minCount, budget);
    return list("minimal keys", to -> search.keys(needsGivenItems, to), sink);
  }

  /**
   * The sets, with their counts, that are minimal among the infrequent ones with the given items.
   */
  public long negativeBorder(ObjIntConsumer<ItemSet> sink) {
    KeySearch search = new KeySearch(new Ranked(transactions, containing), minCount, budget);
    return list("minimal infrequent itemsets", search::negativeBorder, sink);
  }

  /** The association rules whose two sides together are frequent. */
  public long rules(RuleOptions options, Consumer<Rule> sink) {
    VerticalLayout layout = new VerticalLayout(transactions);
    return Listing.run(
        to -> new RuleSearch(layout, minCount, options, budget, to).search(containing),
        "rules",
        limit,
        sink);
  }

  private long list(String noun, Consumer<Listing<Counted>> search, ObjIntConsumer<ItemSet> sink) {
    return Listing.run(search, noun, limit, one -> sink.accept(one.set(), one.count()));
  }

  /** The search sees only transactions with the given items, so it cannot tell if they matter. */
  private Predicate<ItemSet> needsEach(ItemSet given) {
    if (given.isEmpty()) {
      return set -> true;
    }
    VerticalLayout layout = new VerticalLayout(transactions);
    return set ->
        given.stream().allMatch(item -> layout.holders(set.without(item)).any(item, false));
  }
}
