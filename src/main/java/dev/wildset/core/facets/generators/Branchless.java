package dev.wildset.core.facets.generators;

/**
 * Comparisons that give 1 or 0 without a jump. Whether an item is frequent is too random to
 * predict, and a wrong guess costs more than the work it would skip. No int may be negative.
 */
final class Branchless {
  private Branchless() {}

  static int below(int value, int bound) {
    return (value - bound) >>> 31;
  }

  static int atLeast(int value, int bound) {
    return (bound - 1 - value) >>> 31;
  }

  static int isZero(long word) {
    return (int) (((word - 1) & ~word) >>> 63);
  }
}
