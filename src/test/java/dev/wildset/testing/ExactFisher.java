package dev.wildset.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Fisher's one-sided test in whole numbers, as the oracle for the fast one. */
public final class ExactFisher {
  private ExactFisher() {}

  public static double pValue(int both, int first, int second, int total) {
    BigInteger ways = BigInteger.ZERO;
    for (int count = both; count <= Math.min(first, second); count++) {
      ways = ways.add(choose(second, count).multiply(choose(total - second, first - count)));
    }
    return new BigDecimal(ways)
        .divide(new BigDecimal(choose(total, first)), MathContext.DECIMAL128)
        .doubleValue();
  }

  public static BigInteger choose(int all, int taken) {
    BigInteger ways = BigInteger.ONE;
    for (int i = 0; i < taken; i++) {
      ways = ways.multiply(BigInteger.valueOf(all - i)).divide(BigInteger.valueOf(i + 1));
    }
    return ways;
  }
}
