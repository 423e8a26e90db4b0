package dev.wildset.core.patterns;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Which rules are wanted. Thresholds are compared exactly, and all but the improvement are
 * inclusive.
 *
 * @param minConfidence from 0 to 1
 * @param minLift 0 for any lift
 * @param minImprovement see {@link ImprovementFilter}; null for any
 * @param maxRhs the most items on the right, or {@link #ANY}
 * @param maxLength the most items on both sides together, or {@link #ANY}
 * @param basis only the non-redundant rules, which lead from a minimal key to the rest of a closed
 *     set: no rule with the same count and confidence assumes less or concludes more
 */
public record RuleOptions(
    BigDecimal minConfidence,
    BigDecimal minLift,
    @Nullable BigDecimal minImprovement,
    int maxRhs,
    int maxLength,
    RuleSide lhs,
    RuleSide rhs,
    boolean basis) {
  /** No limit on a number of items. */
  public static final int ANY = Integer.MAX_VALUE;

  /** Checks that some rule could meet the options. The caller explains mistakes to the user. */
  public RuleOptions {
    if (minConfidence.signum() < 0
        || minConfidence.compareTo(BigDecimal.ONE) > 0
        || minLift.signum() < 0
        || lhs.all().intersectionSize(rhs.all()) > 0
        || maxRhs < rhs.shortest()
        || maxLength < lhs.shortest() + rhs.shortest()) {
      throw new IllegalArgumentException("No rule can meet these options.");
    }
  }

  /** Whether a left side is useless if it has the same transactions without one of its items. */
  public boolean needsMinimalLhs() {
    return basis || minImprovement != null;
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
