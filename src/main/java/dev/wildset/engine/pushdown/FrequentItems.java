package dev.wildset.engine.pushdown;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;

/** A threshold, and the counts of the items that a search at it looks at. */
final class FrequentItems {
  private final int transactions;
  private final int minCount;
  private final int[] counts;

  /** The counts descend, and none is below {@code minCount}. */
  FrequentItems(int transactions, int minCount, int[] counts) {
    this.transactions = transactions;
    this.minCount = minCount;
    this.counts = counts;
  }

  int transactions() {
    return transactions;
  }

  int minCount() {
    return minCount;
  }

  int universe() {
    return counts.length;
  }

  int count(int item) {
    return counts[item];
  }

  /** The most transactions that can hold the set: those of its rarest item. */
  int bound(ItemSet set) {
    return set.isEmpty() ? transactions : counts[rarest(set)];
  }

  long occurrences() {
    return Arrays.stream(counts).asLongStream().sum();
  }

  /** The share of ones in the matrix of transactions and these items. */
  double density() {
    return occurrences() / Math.max(1.0, (double) transactions * universe());
  }

  /** The rarest item of a set that is not empty. */
  static int rarest(ItemSet set) {
    return set.get(set.size() - 1);
  }
}
