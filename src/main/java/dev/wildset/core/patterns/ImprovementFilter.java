package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import java.math.BigDecimal;

/**
 * Tests that a rule is more confident, by more than a margin, than each rule with the same right
 * side and only a part of its left side (Bayardo, Agrawal and Gunopulos, 1999).
 */
record ImprovementFilter(BigDecimal margin, CachedCounts counts, Budget budget) {
  boolean isReachedBy(Rule rule) {
    return beatsSubsets(rule, rule.lhs(), 0);
  }

  /**
   * Tries the non-empty sets that are left when items from position {@code from} on are removed.
   */
  private boolean beatsSubsets(Rule rule, ItemSet lhs, int from) {
    budget.check();
    if (lhs.size() == 1) {
      return true;
    }
    // Most rules fail against one that lacks a single item, so those are tried first.
    for (int at = from; at < lhs.size(); at++) {
      if (!beats(rule, lhs.without(lhs.get(at)))) {
        return false;
      }
    }
    for (int at = from; at < lhs.size(); at++) {
      if (!beatsSubsets(rule, lhs.without(lhs.get(at)), at)) {
        return false;
      }
    }
    return true;
  }

  /** Compares the two confidences over their common denominator. */
  private boolean beats(Rule rule, ItemSet shorterLhs) {
    long lhsCount = counts.of(shorterLhs);
    long count = counts.of(shorterLhs.union(rule.rhs()));
    BigDecimal gain = BigDecimal.valueOf(rule.count() * lhsCount - count * rule.lhsCount());
    return gain.compareTo(margin.multiply(BigDecimal.valueOf(lhsCount * rule.lhsCount()))) > 0;
  }
}
