package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Which rules are wanted. Thresholds are inclusive and compared exactly.
 *
 * @param minConfidence from 0 to 1
 * @param minLift 0 for any lift
 * @param maxRhs the most items on the right, or {@link #ANY}
 * @param maxLength the most items on both sides together, or {@link #ANY}
 * @param lhsContaining items that must be on the left
 * @param rhsContaining items that must be on the right
 * @param basis only the non-redundant rules, which lead from a minimal key to the rest of a closed
 *     set: no rule with the same count and confidence assumes less or concludes more
 */
public record RuleOptions(
    BigDecimal minConfidence,
    BigDecimal minLift,
    int maxRhs,
    int maxLength,
    ItemSet lhsContaining,
    ItemSet rhsContaining,
    boolean basis) {
  /** No limit on a number of items. */
  public static final int ANY = Integer.MAX_VALUE;

  /** Checks that some rule could meet the options. The caller explains mistakes to the user. */
  public RuleOptions {
    int shortestRhs = Math.max(1, rhsContaining.size());
    if (minConfidence.signum() < 0
        || minConfidence.compareTo(BigDecimal.ONE) > 0
        || minLift.signum() < 0
        || lhsContaining.intersectionSize(rhsContaining) > 0
        || maxRhs < shortestRhs
        || maxLength < Math.max(1, lhsContaining.size()) + shortestRhs) {
      throw new IllegalArgumentException("No rule can meet these options.");
    }
  }

  /** The lowest count at which a rule with this left side is confident enough. */
  int confidentCount(int lhsCount) {
    return minConfidence
        .multiply(BigDecimal.valueOf(lhsCount))
        .setScale(0, RoundingMode.CEILING)
        .intValueExact();
  }

  boolean liftsEnough(int count, int lhsCount, int rhsCount, int transactions) {
    return minLift.signum() == 0
        || BigDecimal.valueOf((long) count * transactions)
                .compareTo(minLift.multiply(BigDecimal.valueOf((long) lhsCount * rhsCount)))
            >= 0;
  }
}
