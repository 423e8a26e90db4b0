package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;

/**
 * Subsets of one facet as bits, bit {@code i} standing for its {@code i}-th item. A subset is a run
 * of words somewhere in an array, so that many can share one.
 *
 * <p>Nearly every facet needs one word. That case is kept apart from the loops, in methods that are
 * short enough for the JIT to inline.
 */
public final class FacetBits {
  private FacetBits() {}

  /** The number of words that a subset of a facet of this size takes. */
  public static int wordsFor(int facetSize) {
    return Math.max(1, (facetSize + 63) >>> 6);
  }

  /** The bits of a subset of the facet. */
  static long[] of(ItemSet facet, ItemSet set) {
    long[] bits = new long[wordsFor(facet.size())];
    set.stream().map(facet::indexOf).forEach(i -> bits[i >>> 6] |= 1L << i);
    return bits;
  }

  /** The given word of the subset that has every item of the facet. */
  static long all(ItemSet facet, int word) {
    int left = facet.size() - 64 * word;
    return left >= 64 ? -1L : (1L << left) - 1;
  }

  /** One word of the items that are in two or more of the subsets in {@code sets[0..length)}. */
  static long inSeveral(long[] sets, int word, int length, int words) {
    long seen = 0;
    long again = 0;
    for (int at = word; at < length; at += words) {
      again |= seen & sets[at];
      seen |= sets[at];
    }
    return again;
  }

  static boolean meet(long[] a, int atA, long[] b, int atB, int words) {
    return andCount(a, atA, b, atB, words) != 0;
  }

  static int andCount(long[] a, int atA, long[] b, int atB, int words) {
    return words == 1 ? Long.bitCount(a[atA] & b[atB]) : count(a, atA, b, atB, words, 0);
  }

  /** The number of items of the first set that are not in the second. */
  static int countOutside(long[] a, int atA, long[] b, int atB, int words) {
    return words == 1 ? Long.bitCount(a[atA] & ~b[atB]) : count(a, atA, b, atB, words, -1);
  }

  private static int count(long[] a, int atA, long[] b, int atB, int words, int flip) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(a[atA + word] & (b[atB + word] ^ flip));
    }
    return count;
  }

  static void copy(long[] from, int at, long[] to, int target, int words) {
    if (words == 1) {
      to[target] = from[at];
    } else {
      System.arraycopy(from, at, to, target, words);
    }
  }
}
