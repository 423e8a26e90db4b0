package dev.wildset.rows;

import dev.wildset.sets.ItemSet;

/**
 * Subsets of one facet as bits, bit {@code i} standing for its {@code i}-th item. All arrays of one
 * facet have the same length. Unlike {@code BitSet}, this tests for inclusion without copying.
 */
final class Bits {
  private Bits() {}

  static int wordsFor(ItemSet facet) {
    return Math.max(1, (facet.size() + 63) >>> 6);
  }

  /** The items of the facet that are in the set. */
  static long[] of(ItemSet facet, ItemSet set) {
    long[] bits = new long[wordsFor(facet)];
    int at = 0;
    for (int i = 0; i < facet.size(); i++) {
      while (at < set.size() && set.get(at) < facet.get(i)) {
        at++;
      }
      if (at < set.size() && set.get(at) == facet.get(i)) {
        bits[i >>> 6] |= 1L << i;
      }
    }
    return bits;
  }

  static long[] all(ItemSet facet) {
    long[] bits = new long[wordsFor(facet)];
    for (int word = 0, left = facet.size(); left > 0; word++, left -= 64) {
      bits[word] = left >= 64 ? -1L : (1L << left) - 1;
    }
    return bits;
  }

  static int count(long[] set) {
    return andCount(set, set);
  }

  static int andCount(long[] a, long[] b) {
    int count = 0;
    for (int word = 0; word < a.length; word++) {
      count += Long.bitCount(a[word] & b[word]);
    }
    return count;
  }

  static boolean meet(long[] a, long[] b) {
    for (int word = 0; word < a.length; word++) {
      if ((a[word] & b[word]) != 0) {
        return true;
      }
    }
    return false;
  }

  static boolean isInside(long[] inner, long[] outer) {
    for (int word = 0; word < inner.length; word++) {
      if ((inner[word] & ~outer[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  static long[] and(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int word = 0; word < a.length; word++) {
      result[word] = a[word] & b[word];
    }
    return result;
  }

  static long[] or(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int word = 0; word < a.length; word++) {
      result[word] = a[word] | b[word];
    }
    return result;
  }

  static long[] minus(long[] a, long[] b) {
    long[] result = new long[a.length];
    for (int word = 0; word < a.length; word++) {
      result[word] = a[word] & ~b[word];
    }
    return result;
  }
}
