package dev.wildset.core.findings;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.Arrays;
import java.util.List;

/** The counts of transactions on the heap, whose items are numbered by descending count. */
public final class MemoryCounts implements Counts {

  /** The words of bitmaps that are read for all itemsets together. */
  private static final long WORDS = 200_000_000;

  /** Sorting an item takes about as long as scanning this many counters. */
  private static final int SCANNED_PER_SORTED = 32;

  private static final int FEWEST_ITEMSETS = 5_000;
  private static final int MOST_ITEMSETS = 100_000;

  private final SetFamily transactions;
  private final int[] itemCounts;
  private final int words;
  private final FrequentSets frequent;
  private final Budget budget;

  /** Indexes the transactions, unless the index would take too much of the heap. */
  public MemoryCounts(SetFamily transactions, int minCount, Budget budget) {
    if ((long) Integer.BYTES * transactions.occurrences() > Heap.share(5)) {
      throw limit("The Java heap of %,d MB has no room for them.", Heap.megabytes());
    }
    this.transactions = transactions;
    this.budget = budget;
    itemCounts = transactions.itemCounts();
    words = transactions.size() / Long.SIZE + 1;
    long bitmaps = Math.min(items(minCount), Heap.share(16) / Long.BYTES / words);
    frequent = new FrequentSets(new VerticalLayout(transactions, bitmaps), minCount);
  }

  @Override
  public int[] transactionsBySize() {
    return transactions.setsBySize();
  }

  @Override
  public int items(int minCount) {
    return (int) Arrays.stream(itemCounts).takeWhile(count -> count >= minCount).count();
  }

  @Override
  public int[] itemCounts(int items) {
    return Arrays.copyOf(itemCounts, items);
  }

  @Override
  public boolean canAfford(PairRequest request) {
    return request.steps() <= Counts.affordableSteps(transactions.occurrences());
  }

  @Override
  public void countPairs(PairRequest request, PairCounts.Builder pairs) {
    int[] counters = new int[request.items()];
    int[] found = new int[request.items()];
    for (int item = 0; item < request.items(); item++) {
      budget.check();
      int size = countEarlierItems(item, request.minCount(), counters, found);
      if (size < item / SCANNED_PER_SORTED) {
        Arrays.sort(found, 0, size);
      } else {
        listAscending(item, request.minCount(), counters, found);
      }
      int[] counts = new int[size];
      for (int at = 0; at < size; at++) {
        counts[at] = counters[found[at]];
      }
      Arrays.fill(counters, 0, item, 0);
      if (!pairs.add(Arrays.copyOf(found, size), counts)) {
        return;
      }
    }
  }

  @Override
  public int affordableItemsets() {
    return (int) Math.max(FEWEST_ITEMSETS, Math.min(MOST_ITEMSETS, WORDS / words));
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    return frequent.countExtensions(questions);
  }

  private static void listAscending(int end, int minCount, int[] counters, int[] found) {
    for (int item = 0, size = 0; item < end; item++) {
      found[size] = item;
      size += counters[item] >= minCount ? 1 : 0;
    }
  }

  /** Lists the earlier items whose counters reach {@code minCount}, and returns how many do. */
  private int countEarlierItems(int item, int minCount, int[] counters, int[] found) {
    int size = 0;
    SetFamily columns = frequent.transactions().columns();
    for (int holder = columns.start(item); holder < columns.end(item); holder++) {
      // The transaction holds the item, so the loop ends inside it.
      for (int at = transactions.start(columns.itemAt(holder));
          transactions.itemAt(at) < item;
          at++) {
        if (++counters[transactions.itemAt(at)] == minCount) {
          found[size++] = transactions.itemAt(at);
        }
      }
    }
    return size;
  }
}
