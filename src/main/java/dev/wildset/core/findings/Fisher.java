package dev.wildset.core.findings;

import java.util.stream.IntStream;

/**
 * Fisher's exact test. Of {@code total} transactions, {@code first} have one property, {@code
 * second} have another, and {@code both} have the two. If the properties are independent, {@code
 * both} follows the hypergeometric distribution.
 *
 * <p>The relative error is about 10^-15 times the total. A p-value too small for a double is 0.
 */
public final class Fisher {
  /** The accepted chance of calling any fluke a finding. */
  static final double SIGNIFICANCE = 0.05;

  /** From here on, three terms of Stirling's series are as exact as a double. */
  private static final int SERIES_FROM = 64;

  private static final double[] STIRLING_RESTS =
      IntStream.range(0, 4096).mapToDouble(Fisher::computeStirlingRest).toArray();

  private Fisher() {}

  /** The largest p-value that rules out chance among this many tests (Bonferroni's correction). */
  public static double significanceLevel(double tests) {
    return SIGNIFICANCE / Math.max(1, tests);
  }

  /** The one-sided p-value: the chance that independence gives at least this many with both. */
  public static double pValue(long both, long first, long second, long total) {
    assert both >= 0 && both <= Math.min(first, second) && first + second - both <= total;
    if (both == Math.max(0, first + second - total)) {
      return 1;
    }
    // Only the tail that leads away from the mean is summed, since its terms shrink quickly.
    return both * total > first * second
        ? upperTail(both, first, second, total)
        : 1 - upperTail(first - both + 1, first, total - second, total);
  }

  /** The two-sided p-value: the chance of an outcome that is no likelier than this one. */
  public static double twoSidedPValue(long both, long first, long second, long total) {
    if (both * total == first * second) {
      return 1;
    } else if (both * total < first * second) {
      return twoSidedPValue(first - both, first, total - second, total);
    }
    // Rounding must not separate outcomes that are equally likely.
    double observed = logProbability(both, first, second, total) + 1e-7;
    // Up to the mean the chances rise, so bisection finds the last one that is no likelier.
    long least = Math.max(0, first + second - total);
    long last = least - 1;
    for (long high = first * second / total; last < high; ) {
      long middle = (last + high + 1) / 2;
      if (logProbability(middle, first, second, total) <= observed) {
        last = middle;
      } else {
        high = middle - 1;
      }
    }
    double lowerTail = last < least ? 0 : pValue(first - last, first, total - second, total);
    return Math.min(1, pValue(both, first, second, total) + lowerTail);
  }

  /** The logarithm of the chance that independence gives exactly this many with both. */
  public static double logProbability(long both, long first, long second, long total) {
    // The large terms of the nine log factorials are gathered for each cell, where they cancel.
    return stirlingRest(first)
        + stirlingRest(total - first)
        + stirlingRest(second)
        + stirlingRest(total - second)
        - stirlingRest(total)
        - cell(both, first, second, total)
        - cell(first - both, first, total - second, total)
        - cell(second - both, total - first, second, total)
        - cell(total - first - second + both, total - first, total - second, total);
  }

  private static double upperTail(long both, long first, long second, long total) {
    double sum = 1;
    double term = 1;
    for (long count = both; term > 1e-15 * sum; count++) {
      term *=
          (double) ((first - count) * (second - count))
              / (double) ((count + 1) * (total - first - second + count + 1));
      sum += term;
    }
    return Math.min(1, sum * Math.exp(logProbability(both, first, second, total)));
  }

  private static double cell(long count, long row, long column, long total) {
    return count == 0
        ? 0
        : count * Math.log((double) (count * total) / (double) (row * column))
            + stirlingRest(count);
  }

  /** The logarithm of n! minus its large terms, n ln n - n. */
  private static double stirlingRest(long n) {
    return n < STIRLING_RESTS.length ? STIRLING_RESTS[(int) n] : computeStirlingRest(n);
  }

  private static double computeStirlingRest(long n) {
    if (n < SERIES_FROM) {
      double factorial = 1;
      for (int factor = 2; factor <= n; factor++) {
        factorial *= factor;
      }
      return Math.log(factorial / Math.pow((double) n, (double) n)) + n;
    }
    double square = (double) n * n;
    return Math.log(2 * Math.PI * n) / 2
        + (1 - (1 - 2 / (7 * square)) / (30 * square)) / (12.0 * n);
  }
}
