package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.patterns.RuleSearch.LeftSides;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Completes left sides to rules. */
final class RightSideSearch {
  private static final int MAX_CACHED_COUNTS = 100_000;

  private final VerticalLayout layout;
  private final int minCount;
  private final RuleOptions options;
  private final Budget budget;
  private final LimitedListing<Rule> listing;

  /** Caches the counts of right sides, since the same ones come up for many left sides. */
  private final Map<ItemSet, Integer> counts = new HashMap<>();

  RightSideSearch(
      VerticalLayout layout,
      int minCount,
      RuleOptions options,
      Budget budget,
      LimitedListing<Rule> listing) {
    this.layout = layout;
    this.minCount = minCount;
    this.options = options;
    this.budget = budget;
    this.listing = listing;
  }

  /** Lists the rules of these left sides whose right side includes that of the candidates. */
  void list(LeftSides left, RuleCandidates candidates) {
    int minRuleCount = Math.max(minCount, options.confidentCount(left.count()));
    // The highest lift is that of a right side that never occurs without the left side.
    boolean canLift = options.liftsEnough(1, left.count(), 1, layout.family().size());
    boolean hasLeft = !left.core().isEmpty() || !left.optional().isEmpty();
    if (hasLeft && canLift && candidates.holders.size() >= minRuleCount) {
      RuleCandidates confident = candidates.reaching(minRuleCount);
      if (options.basis()) {
        listClosed(left, confident, ItemSet.EMPTY, Integer.MAX_VALUE, minRuleCount);
      } else {
        listRules(left, confident.rhs, confident.holders.size());
        listLonger(left, confident, minRuleCount);
      }
    }
  }

  private void listLonger(LeftSides left, RuleCandidates candidates, int minRuleCount) {
    budget.check();
    int room = room(left) - candidates.rhs.size();
    int[] items = candidates.items.toArray();
    for (int i = 0; i < items.length && room > 0; i++) {
      listRules(left, candidates.rhs.with(items[i]), candidates.count(items[i]));
      if (room > 1 && i > 0) {
        ItemSet earlier = ItemSet.ofSorted(items, 0, i);
        listLonger(left, candidates.withRhsItem(items[i], earlier, minRuleCount), minRuleCount);
      }
    }
  }

  /**
   * Lists closed right sides only. One whose closure has an item from {@code bound} on is reached
   * on another path, as in {@link ClosedSetSearch}.
   */
  private void listClosed(
      LeftSides left, RuleCandidates candidates, ItemSet inherited, int bound, int minRuleCount) {
    budget.check();
    ItemSet implied = candidates.items.filter(candidates::isImplied);
    ItemSet closure = inherited.union(implied);
    ItemSet rhs = candidates.rhs.union(closure);
    if (rhs.size() > room(left)
        || (!implied.isEmpty() && implied.get(implied.size() - 1) >= bound)) {
      return;
    }
    listRules(left, rhs, candidates.holders.size());
    ItemSet rest = candidates.items.minus(implied);
    for (int i = 0; i < rest.size() && rest.get(i) < bound; i++) {
      int item = rest.get(i);
      RuleCandidates narrowed = candidates.withRhsItem(item, rest.without(item), minRuleCount);
      listClosed(left, narrowed, closure, item, minRuleCount);
    }
  }

  /** The most items that a right side can have. */
  private int room(LeftSides left) {
    return Math.min(options.maxRhs(), options.maxLength() - Math.max(1, left.core().size()));
  }

  private void listRules(LeftSides left, ItemSet rhs, int count) {
    if (rhs.isEmpty() || !liftsEnough(left, rhs, count)) {
      return;
    }
    ItemSet optional = left.optional().minus(rhs);
    int room = options.maxLength() - left.core().size() - rhs.size();
    long rules = countSubsets(optional.size(), room);
    if (listing.countResults(left.core().isEmpty() ? rules - 1 : rules)) {
      add(new Rule(left.core(), rhs, count, left.count(), count(rhs)), optional, 0, room);
    }
  }

  private boolean liftsEnough(LeftSides left, ItemSet rhs, int count) {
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
    if (counts.size() == MAX_CACHED_COUNTS) {
      counts.clear();
    }
    return counts.computeIfAbsent(rhs, layout::count);
  }

  /** The number of ways to pick at most {@code max} of {@code n} items, or the largest long. */
  static long countSubsets(int n, int max) {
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
