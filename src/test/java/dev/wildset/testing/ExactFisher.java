package dev.wildset.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Fisher's test in whole numbers, as the oracle for the fast one. */
public final class ExactFisher {
  private static final Map<List<Integer>, BigInteger> BINOMIALS = new ConcurrentHashMap<>();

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

  /** The chance of an outcome that is no likelier than this one. */
  public static double twoSided(int both, int first, int second, int total) {
    BigInteger observed = choose(second, both).multiply(choose(total - second, first - both));
    int least = Math.max(0, first + second - total);
    BigInteger ways = choose(second, least).multiply(choose(total - second, first - least));
    BigInteger sum = BigInteger.ZERO;
    for (long count = least; ways.signum() > 0; count++) {
      sum = ways.compareTo(observed) <= 0 ? sum.add(ways) : sum;
      ways =
          ways.multiply(BigInteger.valueOf((first - count) * (second - count)))
              .divide(BigInteger.valueOf((count + 1) * (total - first - second + count + 1)));
    }
    return new BigDecimal(sum)
        .divide(new BigDecimal(choose(total, first)), MathContext.DECIMAL128)
        .doubleValue();
  }

  public static BigInteger choose(int all, int taken) {
    return BINOMIALS.computeIfAbsent(List.of(all, taken), key -> multiplyOut(all, taken));
  }

  private static BigInteger multiplyOut(int all, int taken) {
    BigInteger ways = BigInteger.ONE;
    for (int i = 0; i < taken; i++) {
      ways = ways.multiply(BigInteger.valueOf(all - i)).divide(BigInteger.valueOf(i + 1));
    }
    return ways;
  }
}
