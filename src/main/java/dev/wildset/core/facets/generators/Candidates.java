package dev.wildset.core.facets.generators;

import java.util.Arrays;

/** The candidates of a generator that is being made, before its layout is chosen. Reusable. */
final class Candidates {
  int size;

  /** The candidates in ascending order, as the parent numbers them. */
  int[] items = new int[0];

  int[] counts = new int[0];

  /** The sum of the counts. */
  long occurrences;

  /** The bitmaps of the candidates, one after another, if they have been made. */
  long[] columns = new long[0];

  /** The length of one bitmap. */
  int words;

  /** Forgets all candidates, and makes room for this many. */
  void begin(int wordsEach, int capacity) {
    words = wordsEach;
    size = 0;
    occurrences = 0;
    if (items.length < capacity) {
      items = new int[capacity];
      counts = new int[capacity];
    }
  }

  /** The array of bitmaps, with room for the candidates so far. */
  long[] reserveColumns() {
    int needed = size * words;
    if (columns.length < needed) {
      columns = Arrays.copyOf(columns, needed + Math.min(needed, 1 << 16));
    }
    return columns;
  }

  /** Sets the counts from the bitmaps. */
  void countColumns() {
    for (int candidate = 0, at = 0; candidate < size; candidate++) {
      int count = Long.bitCount(columns[at++]);
      for (int word = 1; word < words; word++) {
        count += Long.bitCount(columns[at++]);
      }
      counts[candidate] = count;
      occurrences += count;
    }
  }

  /** Whether this many transactions hold at least this share of the candidates, on average. */
  boolean isAsDenseAs(double density, int transactions) {
    return occurrences >= density * size * transactions;
  }
}
