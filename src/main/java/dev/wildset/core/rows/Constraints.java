package dev.wildset.core.rows;

import java.util.Arrays;
import java.util.List;

/** The minimal sets that a subset of one facet must meet to be a new face. Reusable. */
final class Constraints {
  private int words;

  /** The {@link FacetBits} of one constraint after another. None holds another. */
  long[] bits = new long[64];

  int length;

  /** Replaces the contents with these constraints, each {@code wordsEach} words long. */
  void set(List<long[]> constraints, int wordsEach) {
    words = wordsEach;
    length = 0;
    constraints.forEach(constraint -> append(constraint, 0));
  }

  /**
   * Replaces the contents with the minimal transversals of the generators, by Berge's method: a set
   * holds a generator if and only if it meets them all. For the two or three generators that most
   * facets have, this finishes before {@code Transversals} has built its index.
   */
  void derive(long[] generators, int end, int wordsEach) {
    words = wordsEach;
    if (bits.length < words) {
      bits = new long[words];
    }
    Arrays.fill(bits, 0, words, 0);
    length = words;
    // Small generators go first, so the larger ones rarely change or lengthen the list.
    for (int size = 0, next; size != Integer.MAX_VALUE; size = next) {
      next = Integer.MAX_VALUE;
      for (int at = end - words; at >= 0; at -= words) {
        int generatorSize = FacetBits.andCount(generators, at, generators, at, words);
        if (generatorSize == size) {
          addGenerator(generators, at);
        } else if (generatorSize > size) {
          next = Math.min(next, generatorSize);
        }
      }
    }
  }

  /** Replaces each constraint that misses the generator by its minimal extensions that meet it. */
  private void addGenerator(long[] generator, int from) {
    int meetingEnd = length;
    for (int at = length - words; at >= 0; at -= words) {
      if (!FacetBits.meet(bits, at, generator, from, words)) {
        meetingEnd -= words;
        swap(at, meetingEnd);
      }
    }
    int missingEnd = length;
    if (meetingEnd < missingEnd) {
      for (int at = meetingEnd; at < missingEnd; at += words) {
        for (int word = 0; word < words; word++) {
          extend(at, word, generator[from + word] & ~redundantItems(at, meetingEnd, word));
        }
      }
      FacetBits.copy(bits, missingEnd, bits, meetingEnd, length - missingEnd);
      length -= missingEnd - meetingEnd;
    }
  }

  /** The items, in one word, that would make a constraint hold another before {@code end}. */
  private long redundantItems(int constraint, int end, int word) {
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
      long saved = bits[a + word];
      bits[a + word] = bits[b + word];
      bits[b + word] = saved;
    }
  }

  /** Whether no constraint holds another. Checks only the first 32, to keep tests quick. */
  boolean areMinimal() {
    int end = Math.min(length, 32 * words);
    for (int a = 0; a < end; a += words) {
      for (int b = 0; b < end; b += words) {
        if (a != b && FacetBits.countOutside(bits, a, bits, b, words) == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
