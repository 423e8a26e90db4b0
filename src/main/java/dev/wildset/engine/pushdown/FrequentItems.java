package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A threshold, and the counts of the items that a search at it looks at. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record FrequentItems(int transactions, int minCount, int[] counts) {
  /** Bytes for each item of each transaction, with the copies that finding patterns makes. */
  private static final int PATTERN_BYTES = 24;

  /** All occurrences go into one array, however large the heap is. */
  private static final int MOST_OCCURRENCES = Integer.MAX_VALUE - 8;

  FrequentItems {
    assert Arrays.stream(counts).allMatch(count -> count >= minCount);
    assert IntStream.range(1, counts.length).allMatch(i -> counts[i - 1] >= counts[i]);
  }

  int universe() {
    return counts.length;
  }

  int count(int item) {
    return counts[item];
  }

  long occurrences() {
    return Arrays.stream(counts).asLongStream().sum();
  }

  /** Throws unless the transactions, cut to these items, can be held in a heap of this size. */
  void checkFitsIn(long heap) {
    if (occurrences() > MOST_OCCURRENCES) {
      throw limit(
          "--also and --known-facets need the transactions in memory, but their frequent items occur %,d times, and no heap can hold more than %,d. Raise the threshold.",
          occurrences(), MOST_OCCURRENCES);
    }
    long bytes = PATTERN_BYTES * (occurrences() + transactions);
    if (bytes > heap) {
      throw limit(
          "--also and --known-facets need the transactions in memory, which takes about %,d MB, but"
              + " the heap has %,d MB. Raise the threshold, or give Java more, as with"
              + " JAVA_OPTS=-Xmx%dg.",
          bytes >> 20, heap >> 20, (bytes >> 30) + 1);
    }
  }

  /** The share of ones in the matrix of transactions and these items. */
  double density() {
    return occurrences() / Math.max(1.0, (double) transactions * universe());
  }

  /** The rarest item of a non-empty set is its last, since counts descend. */
  static int rarest(ItemSet set) {
    return set.get(set.size() - 1);
  }
}
