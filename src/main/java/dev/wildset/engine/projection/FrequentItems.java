package dev.wildset.engine.projection;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.engine.EngineName;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A threshold, and the counts of the items that a search at it looks at. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record FrequentItems(int transactions, int minCount, int[] counts) {
  /** Bytes for each item of each transaction, with the copies that finding patterns makes. */
  private static final int PATTERN_BYTES = 24;

  /** All occurrences go into one array, however large the heap is. */
  private static final int MOST_OCCURRENCES = Integer.MAX_VALUE - 8;

  /** Bitmaps beat tid-lists from this density on. They won at 3.8% and lost at 2.1%. */
  private static final double BITMAP_DENSITY = 0.03;

  /** How many of the commonest items the search for a top-K threshold looks at first. */
  private static final int FIRST_ITEMS = 128;

  public FrequentItems {
    assert Arrays.stream(counts).allMatch(count -> count >= minCount);
    assert IntStream.range(1, counts.length).allMatch(i -> counts[i - 1] >= counts[i]);
  }

  /**
   * Finds a top-K threshold among the commonest items first, which gives a lower bound. The bound
   * is exact once no other item has a higher count, so the millions of rare items are never seen.
   *
   * @param itemsFrom gives the number of items that have at least a count
   * @param firstCounts gives the counts of the first items
   * @param threshold finds the threshold among some items
   */
  public static int topCount(
      int transactions,
      Scope scope,
      IntUnaryOperator itemsFrom,
      IntFunction<int[]> firstCounts,
      ToIntFunction<FrequentItems> threshold) {
    int bound = 1;
    int universe = FIRST_ITEMS + scope.containing().stream().max().orElse(0);
    while (true) {
      int[] counts = firstCounts.apply(Math.min(universe, itemsFrom.applyAsInt(bound)));
      bound = Math.max(bound, threshold.applyAsInt(new FrequentItems(transactions, bound, counts)));
      int contenders = itemsFrom.applyAsInt(bound + 1);
      if (contenders <= universe) {
        return bound;
      }
      universe = (int) Math.min(8L * universe, contenders);
    }
  }

  public int universe() {
    return counts.length;
  }

  public int count(int item) {
    return counts[item];
  }

  public long occurrences() {
    return Arrays.stream(counts).asLongStream().sum();
  }

  /** Throws unless the transactions, cut to these items, can be held in a heap of this size. */
  public void checkFitsIn(long heap) {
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
  public double density() {
    return occurrences() / Math.max(1.0, (double) transactions * universe());
  }

  /** The layout in which these items are quicker to count. */
  public EngineName suitedEngine() {
    return density() >= BITMAP_DENSITY ? EngineName.BITMAP : EngineName.TIDLIST;
  }

  /** The sentence that explains {@link #suitedEngine}. */
  public String whyNotInMemory(long heap) {
    return String.format(
        Locale.ROOT,
        "The data does not fit in a heap of %,d MB, and it is %s: a transaction holds %.2f%% of the"
            + " %,d frequent items.",
        heap >> 20,
        suitedEngine() == EngineName.BITMAP ? "dense" : "sparse",
        100 * density(),
        universe());
  }

  /** The rarest item of a non-empty set is its last, since counts descend. */
  public static int rarest(ItemSet set) {
    return set.get(set.size() - 1);
  }
}
