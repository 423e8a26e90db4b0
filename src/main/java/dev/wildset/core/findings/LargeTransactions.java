package dev.wildset.core.findings;

import java.util.Optional;

/**
 * A few transactions so large that they hold most pairs, and so decide which items seem to go
 * together.
 *
 * @param minSize the size of the smallest of them
 * @param share their share of all pairs in all transactions
 */
public record LargeTransactions(int count, int minSize, double share) {
  /** The large transactions may be at most one in this many. */
  private static final int FEW = 20;

  /** They count as large from this size, and from this many times the mean size. */
  private static final int LARGE = 20;

  private static final int TIMES_THE_MEAN = 4;

  /** The largest that together hold over half of the pairs, if they are few and large. */
  static Optional<LargeTransactions> among(int transactions, int[] bySize) {
    double allPairs = 0;
    double occurrences = 0;
    for (int size = 0; size < bySize.length; size++) {
      allPairs += pairs(size) * bySize[size];
      occurrences += (double) size * bySize[size];
    }
    double large = Math.max(LARGE, TIMES_THE_MEAN * occurrences / Math.max(1, transactions));
    double pairs = 0;
    int count = 0;
    for (int size = bySize.length - 1; size >= large; size--) {
      pairs += pairs(size) * bySize[size];
      count += bySize[size];
      if (pairs > allPairs / 2 && count <= transactions / FEW) {
        return Optional.of(new LargeTransactions(count, size, pairs / allPairs));
      }
    }
    return Optional.empty();
  }

  static double pairs(int size) {
    return size * (size - 1.0) / 2;
  }
}
