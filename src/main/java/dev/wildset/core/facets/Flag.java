package dev.wildset.core.facets;

/**
 * Tests that give 1 or 0, for inner loops to add up. Whether an item is frequent is too random to
 * predict, and a missed jump costs more than the work it would skip. Arguments are not negative.
 */
final class Flag {
  private Flag() {}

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
