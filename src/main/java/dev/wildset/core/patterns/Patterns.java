package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.Limit;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/**
 * The patterns of some transactions at a threshold. Each method streams them on the calling thread,
 * in an order that depends on the input alone, and returns their number. If there are more than the
 * limit, it throws before any reaches the sink. The empty set is listed where it qualifies.
 *
 * @param minCount 1 or more
 * @param scope the sets that are listed; the options of rules give their own length
 */
public record Patterns(
    SetFamily transactions, int minCount, Scope scope, Limit limit, Budget budget) {
  /** This many results are counted within seconds, and a database can still serve their table. */
  public static final long DEFAULT_LIMIT = 5_000_000;

  /** Lists the frequent closed sets: those whose count falls whichever item is added. */
  public long closed(ObjIntConsumer<ItemSet> sink) {
    RankedTransactions data = new RankedTransactions(transactions, scope);
    return list(
        "closed itemsets", to -> new ClosedSetSearch(data, minCount, budget, to).search(), sink);
  }

  /** Lists the frequent minimal keys: those whose count rises whichever item is removed. */
  public long keys(ObjIntConsumer<ItemSet> sink) {
    Predicate<ItemSet> needsGivenItems = needsEach(scope.containing());
    KeySearch search = new KeySearch(new RankedTransactions(transactions, scope), minCount, budget);
    return list("minimal keys", to -> search.keys(needsGivenItems, to), sink);
  }

  /** Lists the sets that are minimal among the infrequent sets that hold the given items. */
  public long negativeBorder(ObjIntConsumer<ItemSet> sink) {
    KeySearch search = new KeySearch(new RankedTransactions(transactions, scope), minCount, budget);
    return list("minimal infrequent itemsets", search::negativeBorder, sink);
  }

  /** The association rules whose two sides together are frequent. */
  public long rules(RuleOptions options, NearMisses misses, Consumer<Rule> sink) {
    VerticalLayout layout = new VerticalLayout(transactions);
    return LimitedListing.run(to -> searchRules(layout, options, misses, to), "rules", limit, sink);
  }

  private void searchRules(
      VerticalLayout layout, RuleOptions options, NearMisses misses, LimitedListing<Rule> listing) {
    CachedCounts counts = new CachedCounts(layout);
    for (RuleSide.Case right : options.rhs().cases()) {
      RightSideSearch rightSides =
          new RightSideSearch(
              transactions.size(),
              counts,
              minCount,
              options,
              budget,
              right.barred(),
              listing,
              misses);
      for (RuleSide.Case left : options.lhs().cases()) {
        new RuleSearch(layout, minCount, options, budget, left.barred(), rightSides)
            .search(left.required(), right.required(), scope.containing());
      }
    }
  }

  private long list(
      String noun, Consumer<LimitedListing<CountedSet>> search, ObjIntConsumer<ItemSet> sink) {
    return LimitedListing.run(search, noun, limit, one -> sink.accept(one.set(), one.count()));
  }

  /**
   * Tests that removing any given item raises a set's count. The search cannot tell, since it sees
   * only the transactions that hold them all.
   */
  private Predicate<ItemSet> needsEach(ItemSet given) {
    if (given.isEmpty()) {
      return set -> true;
    }
    VerticalLayout layout = new VerticalLayout(transactions);
    return set ->
        given.stream().allMatch(item -> layout.holders(set.without(item)).any(item, false));
  }
}
