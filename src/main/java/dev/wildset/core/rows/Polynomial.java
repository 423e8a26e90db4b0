package dev.wildset.core.rows;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * Counts sets by size, as a polynomial in y = 1 + x, where x stands for one item. An optional item
 * is then a factor y and a group of g items a factor y^g − 1, so no multiplication is needed.
 */
final class Polynomial {
  private BigInteger[] coefficients = new BigInteger[0];

  void add(int power, BigInteger amount) {
    int known = coefficients.length;
    if (power >= known) {
      coefficients = Arrays.copyOf(coefficients, power + 1);
      Arrays.fill(coefficients, known, power + 1, BigInteger.ZERO);
    }
    coefficients[power] = coefficients[power].add(amount);
  }

  /** Adds the other polynomial times y^size − 1, which gives each of its sets one more group. */
  void addWithGroup(Polynomial other, int size) {
    for (int power = other.coefficients.length - 1; power >= 0; power--) {
      BigInteger amount = other.coefficients[power];
      if (amount.signum() != 0) {
        add(power + size, amount);
        coefficients[power] = coefficients[power].subtract(amount);
      }
    }
  }

  /** The number of sets: the value at x = 1. */
  BigInteger total() {
    BigInteger total = BigInteger.ZERO;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      total = total.shiftLeft(1).add(coefficients[power]);
    }
    return total;
  }

  /** The number of sets of each size: the coefficients in x. */
  List<BigInteger> bySize() {
    BigInteger[] counts = new BigInteger[coefficients.length];
    Arrays.fill(counts, BigInteger.ZERO);
    for (int power = 0; power < coefficients.length; power++) {
      BigInteger term = coefficients[power];
      for (int size = 0; term.signum() != 0; size++) {
        counts[size] = counts[size].add(term);
        term = term.multiply(BigInteger.valueOf(power - size)).divide(BigInteger.valueOf(size + 1));
      }
    }
    return List.of(counts);
  }
}
