package dev.wildset.core.rows;

import java.util.Arrays;
import java.util.List;

/** The minimal sets that a subset of one facet must meet to be a new face. Reusable. */
final class Constraints {
  private int words;

  /** The {@link FacetBits} of one constraint after another. None holds another. */
  private long[] bits = new long[64];

  private int length;

  long[] bits() {
    return bits;
  }

  int length() {
    return length;
  }

  /** Takes these constraints. */
  void set(List<long[]> constraints, int wordsEach) {
    words = wordsEach;
    length = 0;
    for (long[] constraint : constraints) {
      append(constraint, 0);
    }
  }

  /**
   * Takes the minimal transversals of the generators, by Berge's method: a set holds a generator if
   * and only if it meets them all. For the two or three generators that most facets have, this is
   * over before {@code Transversals} has built its index.
   */
  void derive(FacetGenerators generators) {
    words = FacetBits.wordsFor(generators.facet().size());
    if (bits.length < words) {
      bits = new long[words];
    }
    Arrays.fill(bits, 0, words, 0);
    length = words;
    long[] all = generators.bits();
    // Small generators go first. The others then mostly change nothing, and never swell the list.
    for (int size = 0, next; size <= generators.facet().size(); size = next) {
      next = Integer.MAX_VALUE;
      for (int at = generators.length() - words; at >= 0; at -= words) {
        int own = FacetBits.andCount(all, at, all, at, words);
        if (own == size) {
          meet(all, at);
        } else if (own > size) {
          next = Math.min(next, own);
        }
      }
    }
  }

  /** Replaces each constraint that misses the generator by its minimal extensions that do not. */
  private void meet(long[] generator, int from) {
    int met = length;
    for (int at = length - words; at >= 0; at -= words) {
      if (!FacetBits.meet(bits, at, generator, from, words)) {
        met -= words;
        swap(at, met);
      }
    }
    int missed = length;
    if (met < missed) {
      for (int at = met; at < missed; at += words) {
        for (int word = 0; word < words; word++) {
          extend(at, word, generator[from + word] & ~completing(at, met, word));
        }
      }
      FacetBits.copy(bits, missed, bits, met, length - missed);
      length -= missed - met;
    }
  }

  /** One word of the items with which a constraint would hold one of those before {@code end}. */
  private long completing(int constraint, int end, int word) {
    long items = 0;
    for (int at = 0; at < end; at += words) {
      items |= FacetBits.countOutside(bits, at, bits, constraint, words) == 1 ? bits[at + word] : 0;
    }
    return items;
  }

  /** Appends the constraint with each of the items in one word. */
  private void extend(int constraint, int word, long items) {
    for (long left = items; left != 0; left &= left - 1) {
      append(bits, constraint);
      bits[length - words + word] |= left & -left;
    }
  }

  private void append(long[] set, int from) {
    if (length + words > bits.length) {
      bits = Arrays.copyOf(bits, 2 * (length + words));
    }
    FacetBits.copy(set, from, bits, length, words);
    length += words;
  }

  private void swap(int a, int b) {
    for (int word = 0; a != b && word < words; word++) {
      long held = bits[a + word];
      bits[a + word] = bits[b + word];
      bits[b + word] = held;
    }
  }
}
