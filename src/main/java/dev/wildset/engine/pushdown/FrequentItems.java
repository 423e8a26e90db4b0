package dev.wildset.engine.pushdown;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A threshold, and the counts of the items that a search at it looks at. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record FrequentItems(int transactions, int minCount, int[] counts) {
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

  /** The share of ones in the matrix of transactions and these items. */
  double density() {
    return occurrences() / Math.max(1.0, (double) transactions * universe());
  }

  /** The rarest item of a non-empty set is its last, since counts descend. */
  static int rarest(ItemSet set) {
    return set.get(set.size() - 1);
  }
}
