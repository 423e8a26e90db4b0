package dev.wildset.core.findings;

import dev.wildset.core.facets.Complex.Question;
import java.util.Arrays;
import java.util.List;

/**
 * All that findings ask of the transactions: counts, and never a transaction itself. Items are
 * numbered by descending count. Closing it frees what it built to answer.
 */
public interface Counts extends AutoCloseable {
  /**
   * Asks for the pairs among the first items that at least {@code minCount} transactions hold.
   *
   * @param steps an estimate of how often a transaction holds any pair of these items
   */
  record PairRequest(int items, int minCount, double steps) {}

  /**
   * The steps that may be spent on the pairs of transactions with this many items in all. A step
   * takes a nanosecond or two in memory. Any run may spend half a second, and also the 100 steps
   * that reading and storing each occurrence has cost.
   */
  static double affordableSteps(double occurrences) {
    return 4e8 + 100 * occurrences;
  }

  /** Adds up the {@link #transactionsBySize} of two parts of the transactions. */
  static int[] addBySize(int[] first, int[] second) {
    int[] sums = Arrays.copyOf(first, Math.max(first.length, second.length));
    for (int size = 0; size < second.length; size++) {
      sums[size] += second[size];
    }
    return sums;
  }

  /** At index k, the number of transactions that have k items. Index 0 may be left at zero. */
  int[] transactionsBySize();

  /** The number of items that have at least this count. */
  int items(int minCount);

  /** The counts of the first items. */
  int[] itemCounts(int items);

  /** Whether counting these pairs takes little time beside the rest of a run. */
  boolean canAfford(PairRequest request);

  /** Adds the items to the builder in order, until all are added or it is full. */
  void countPairs(PairRequest request, PairCounts.Builder pairs);

  /** About how many itemsets can be counted in little time beside the rest of a run. */
  int affordableItemsets();

  /** For each question and each candidate, the count of the extended face; 0 if not frequent. */
  List<int[]> countExtensions(List<Question> questions);

  @Override
  default void close() {}
}
