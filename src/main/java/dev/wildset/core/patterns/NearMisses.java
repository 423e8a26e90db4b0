package dev.wildset.core.patterns;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Records which conditions the candidate rules of a search have met, to explain a search that found
 * no rule.
 */
public final class NearMisses {
  private long bestCount;
  private long bestLhsCount = 1;
  private boolean lifts;

  /**
   * Whether some rule with the wanted items and length, and a minimal left side if needed, is
   * frequent.
   */
  public boolean hasFrequentRule() {
    return bestCount > 0;
  }

  /** Whether the highest confidence of those rules is at least this. */
  public boolean reachesConfidence(BigDecimal least) {
    return BigDecimal.valueOf(bestCount).compareTo(least.multiply(BigDecimal.valueOf(bestLhsCount)))
        >= 0;
  }

  /** Whether a confident rule had enough lift, among the rules that the search did not prune. */
  public boolean hasLiftingRule() {
    return lifts;
  }

  /** The highest confidence of a frequent rule, rounded down so that it works as a threshold. */
  public BigDecimal bestConfidence() {
    return BigDecimal.valueOf(bestCount)
        .divide(BigDecimal.valueOf(bestLhsCount), new MathContext(3, RoundingMode.DOWN))
        .stripTrailingZeros();
  }

  void addLiftingRule() {
    lifts = true;
  }

  void addFrequentRule(int count, int lhsCount) {
    if (count * bestLhsCount > bestCount * lhsCount) {
      bestCount = count;
      bestLhsCount = lhsCount;
    }
  }
}
