package dev.wildset.core.patterns;

import static dev.wildset.core.Failures.badInput;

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

  /** Exact arithmetic on a number such as 1e-999999999 would not end. */
  private static final int MAX_DIGITS = 100;

  /** Refuses options that no rule could meet. */
  public RuleOptions {
    if (minConfidence.signum() < 0
        || minConfidence.compareTo(BigDecimal.ONE) > 0
        || Math.abs((long) minConfidence.scale()) > MAX_DIGITS) {
      throw badInput(
          "--min-confidence is a fraction from 0 to 1, like 0.8, not %s.", minConfidence);
    }
    if (minLift.signum() < 0 || Math.abs((long) minLift.scale()) > MAX_DIGITS) {
      throw badInput("--min-lift is a ratio of 0 or more, like 1.5, not %s.", minLift);
    }
    if (lhsContaining.intersectionSize(rhsContaining) > 0) {
      throw badInput("An item cannot be on both sides of a rule. Take it out of --lhs or --rhs.");
    }
    int right = Math.max(1, rhsContaining.size());
    if (maxRhs < right) {
      throw badInput(
          "--max-rhs %d leaves no room for the right side. Use %d or more.", maxRhs, right);
    }
    int shortest = Math.max(1, lhsContaining.size()) + right;
    if (maxLength < shortest) {
      throw badInput(
          "--max-rule-length %d leaves no room for both sides. Use %d or more.",
          maxLength, shortest);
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
