package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.patterns.RuleSearch.Left;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Completes left sides to rules. */
final class RightSides {
  private static final int MAX_REMEMBERED = 100_000;

  private final VerticalLayout layout;
  private final int minCount;
  private final RuleOptions options;
  private final Budget budget;
  private final Listing<Rule> listing;

  /** The same right sides come up again and again. */
  private final Map<ItemSet, Integer> counts = new HashMap<>();

  RightSides(
      VerticalLayout layout,
      int minCount,
      RuleOptions options,
      Budget budget,
      Listing<Rule> listing) {
    this.layout = layout;
    this.minCount = minCount;
    this.options = options;
    this.budget = budget;
    this.listing = listing;
  }

  /** Lists the rules of these left sides whose right side is that of the partners, or more. */
  void list(Left left, Partners partners) {
    int needed = Math.max(minCount, options.confidentCount(left.count()));
    // No right side lifts more than one that occurs with the left side only.
    boolean canLift = options.liftsEnough(1, left.count(), 1, layout.family().size());
    boolean hasLeft = !left.core().isEmpty() || !left.optional().isEmpty();
    if (hasLeft && canLift && partners.holders().size() >= needed) {
      Partners confident = partners.reaching(needed);
      if (options.basis()) {
        listClosed(left, confident, ItemSet.EMPTY, Integer.MAX_VALUE, needed);
      } else {
        offer(left, confident.rhs(), confident.holders().size());
        listLonger(left, confident, needed);
      }
    }
  }

  private void listLonger(Left left, Partners partners, int needed) {
    budget.check();
    int room = room(left) - partners.rhs().size();
    int[] items = partners.items().toArray();
    for (int i = 0; i < items.length && room > 0; i++) {
      offer(left, partners.rhs().with(items[i]), partners.count(items[i]));
      if (room > 1 && i > 0) {
        ItemSet earlier = ItemSet.ofSorted(items, 0, i);
        listLonger(left, partners.concluding(items[i], earlier, needed), needed);
      }
    }
  }

  /**
   * As in {@link ClosedSets}: a closure that takes in an item from {@code bound} on is a repeat.
   */
  private void listClosed(Left left, Partners partners, ItemSet inherited, int bound, int needed) {
    budget.check();
    ItemSet implied = partners.items().filter(partners::isImplied);
    ItemSet closure = inherited.union(implied);
    ItemSet rhs = partners.rhs().union(closure);
    if (rhs.size() > room(left)
        || (!implied.isEmpty() && implied.get(implied.size() - 1) >= bound)) {
      return;
    }
    offer(left, rhs, partners.holders().size());
    ItemSet rest = partners.items().minus(implied);
    for (int i = 0; i < rest.size() && rest.get(i) < bound; i++) {
      int item = rest.get(i);
      listClosed(
          left, partners.concluding(item, rest.without(item), needed), closure, item, needed);
    }
  }

  /** The most items that a right side can have. */
  private int room(Left left) {
    return Math.min(options.maxRhs(), options.maxLength() - Math.max(1, left.core().size()));
  }

  private void offer(Left left, ItemSet rhs, int count) {
    if (rhs.isEmpty() || !liftsEnough(left, rhs, count)) {
      return;
    }
    ItemSet optional = left.optional().minus(rhs);
    int room = options.maxLength() - left.core().size() - rhs.size();
    long rules = subsets(optional.size(), room);
    if (listing.announce(left.core().isEmpty() ? rules - 1 : rules)) {
      add(new Rule(left.core(), rhs, count, left.count(), count(rhs)), optional, 0, room);
    }
  }

  private boolean liftsEnough(Left left, ItemSet rhs, int count) {
    return options.minLift().signum() == 0
        || options.liftsEnough(count, left.count(), count(rhs), layout.family().size());
  }

  /** Adds the rule, and the same with up to {@code room} optional items on the left. */
  private void add(Rule rule, ItemSet optional, int from, int room) {
    budget.check();
    if (!rule.lhs().isEmpty()) {
      listing.add(rule, rule.lhs().size() + rule.rhs().size());
    }
    for (int i = from; i < optional.size() && room > 0; i++) {
      ItemSet lhs = rule.lhs().with(optional.get(i));
      Rule longer = new Rule(lhs, rule.rhs(), rule.count(), rule.lhsCount(), rule.rhsCount());
      add(longer, optional, i + 1, room - 1);
    }
  }

  private int count(ItemSet rhs) {
    if (rhs.size() == 1) {
      return layout.count(rhs.get(0));
    }
    if (counts.size() == MAX_REMEMBERED) {
      counts.clear();
    }
    return counts.computeIfAbsent(rhs, layout::count);
  }

  /** The number of ways to pick at most {@code max} of {@code n} items, or the largest long. */
  private static long subsets(int n, int max) {
    if (max >= n) {
      return n < Long.SIZE - 1 ? 1L << n : Long.MAX_VALUE;
    }
    BigInteger sum = BigInteger.ONE;
    BigInteger binomial = BigInteger.ONE;
    for (int k = 1; k <= max && sum.bitLength() < Long.SIZE; k++) {
      binomial = binomial.multiply(BigInteger.valueOf(n - k + 1L)).divide(BigInteger.valueOf(k));
      sum = sum.add(binomial);
    }
    return sum.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
  }
}
