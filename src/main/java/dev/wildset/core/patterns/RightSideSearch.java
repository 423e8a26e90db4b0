package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.patterns.RuleSearch.LeftSides;
import dev.wildset.core.sets.ItemSet;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Completes left sides to rules.
 *
 * @param barred items that may not be on the right
 */
record RightSideSearch(
    int transactions,
    CachedCounts counts,
    int minCount,
    RuleOptions options,
    Budget budget,
    ItemSet barred,
    LimitedListing<Rule> listing,
    NearMisses misses) {
  /** Lists the rules of these left sides whose right side includes that of the candidates. */
  void list(LeftSides left, RuleCandidates candidates) {
    int minRuleCount = Math.max(minCount, options.confidentCount(left.count()));
    // The highest lift is that of a right side that never occurs without the left side.
    boolean canLift = options.liftsEnough(1, left.count(), 1, transactions);
    if (measure(left, candidates) >= minRuleCount && canLift) {
      RuleCandidates confident = candidates.reaching(minRuleCount);
      if (options.basis()) {
        listClosed(left, confident, ItemSet.EMPTY, Integer.MAX_VALUE, minRuleCount);
      } else {
        listRules(left, confident.rhs, confident.holders.size());
        listLonger(left, confident, minRuleCount);
      }
    }
  }

  /**
   * Returns the highest count of a frequent rule of these left sides, or 0 if they have none, and
   * tells the near misses. A shortest right side has that count.
   */
  private int measure(LeftSides left, RuleCandidates candidates) {
    if (room(left) < Math.max(1, candidates.rhs.size())
        || (left.core().isEmpty() && left.optional().isEmpty())
        || candidates.rhs.intersectionSize(barred) > 0) {
      return 0;
    }
    // If the left side can only be one optional item, that item cannot be on the right too.
    boolean isSingle = left.core().isEmpty() && left.optional().size() == 1;
    int best =
        candidates.rhs.isEmpty()
            ? candidates.highestCount(isSingle ? left.optional() : ItemSet.EMPTY)
            : candidates.holders.size();
    if (best > 0) {
      misses.addFrequentRule(best, left.count());
    }
    return best;
  }

  private void listLonger(LeftSides left, RuleCandidates candidates, int minRuleCount) {
    budget.check();
    int room = room(left) - candidates.rhs.size();
    int[] items = candidates.items.minus(barred).toArray();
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
        || rhs.intersectionSize(barred) > 0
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
    misses.addLiftingRule();
    if (!improves(left, rhs, count)) {
      return;
    }
    ItemSet optional = left.optional().minus(rhs);
    int room = options.maxLength() - left.core().size() - rhs.size();
    long rules = countSubsets(optional.size(), room);
    if (listing.countResults(left.core().isEmpty() ? rules - 1 : rules)) {
      add(new Rule(left.core(), rhs, count, left.count(), counts.of(rhs)), optional, 0, room);
    }
  }

  private boolean liftsEnough(LeftSides left, ItemSet rhs, int count) {
    return options.minLift().signum() == 0
        || options.liftsEnough(count, left.count(), counts.of(rhs), transactions);
  }

  private boolean improves(LeftSides left, ItemSet rhs, int count) {
    BigDecimal margin = options.minImprovement();
    assert margin == null || left.optional().isEmpty() : "an optional item improves nothing";
    return margin == null
        || new ImprovementFilter(margin, counts, budget)
            .isReachedBy(new Rule(left.core(), rhs, count, left.count(), counts.of(rhs)));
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
