package dev.wildset.input;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.sets.SetFamily;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Gathers order lines that come in any order into transactions.
 *
 * <p>Adjacent lines of one transaction form a <em>run</em>, and each run points to the
 * transaction's previous one. Sorted input therefore costs four bytes a line, and shuffled input
 * twelve, with no sorting in either case.
 */
public final class DatasetBuilder {
  private static final int NONE = -1;
  private static final int BYTES_WHEN_EMPTY = 1000;

  /** The bytes of a name's String and of its entries in the arrays that rank the items. */
  private static final int BYTES_PER_ITEM = 120;

  private final InputLimits limits;
  private final TextNumbering itemNames;
  private final TextNumbering ids;
  private final PagedIntList items = new PagedIntList();
  private final PagedIntList runStarts = new PagedIntList();
  private final PagedIntList previousRuns = new PagedIntList();
  private final PagedIntList lastRunOfTransaction = new PagedIntList();
  private final PagedIntList positions = new PagedIntList();
  private final BitSet dropped = new BitSet();
  private int[] lastRunOfItem = {};
  private int currentTransaction = NONE;
  private int currentRun = NONE;
  private int runLength;

  public DatasetBuilder(InputLimits limits) {
    this.limits = limits;
    itemNames = new TextNumbering(limits);
    ids = new TextNumbering(limits);
  }

  /** Starts or returns to the transaction with this id. */
  public void transaction(CharSlice id) {
    if (currentTransaction == NONE || !ids.texts().equalsAt(currentTransaction, id)) {
      startRun(ids.numberOf(id));
    }
  }

  /** Starts a transaction that is known by its position in the source. */
  public void transaction(int position) {
    positions.add(position);
    startRun(lastRunOfTransaction.size());
  }

  public void item(CharSlice name) {
    assert currentRun != NONE : "an item came before any transaction";
    int item = itemNames.numberOf(name);
    if (item == lastRunOfItem.length) {
      lastRunOfItem = Arrays.copyOf(lastRunOfItem, item * 2 + 16);
      Arrays.fill(lastRunOfItem, item, lastRunOfItem.length, NONE);
    }
    if (lastRunOfItem[item] != currentRun) {
      lastRunOfItem[item] = currentRun;
      items.add(item);
      limits.checkTransaction(++runLength);
    }
  }

  /** The most heap that is in use at one time if the dataset is built now. */
  public long peakBytes() {
    return BYTES_WHEN_EMPTY
        + 8L * items.size()
        + 8L * runStarts.size()
        + 16L * lastRunOfTransaction.size()
        + ids.peakBytes()
        + 2 * itemNames.peakBytes()
        + (long) BYTES_PER_ITEM * itemNames.texts().size();
  }

  /**
   * Builds the dataset from the transactions of at most {@code maxItems} items. Nothing can be
   * added afterwards.
   */
  public Dataset build(ReadSummary summary, int maxItems, Budget budget) {
    assert runStarts.size() == currentRun + 1 : "the dataset was already built";
    runStarts.add(items.size());
    String[] names = itemNames.texts().toArray(String[]::new);
    int[] counts = countItems(names.length, maxItems, budget);
    int[] byRank = byRank(Arrays.asList(names), counts);
    int[] ranks = new int[names.length];
    for (int rank = 0; rank < byRank.length; rank++) {
      ranks[byRank[rank]] = rank;
    }
    List<String> ranked = Arrays.stream(byRank).mapToObj(item -> names[item]).toList();
    List<Integer> rankedCounts = Arrays.stream(byRank).mapToObj(item -> counts[item]).toList();
    SetFamily transactions = buildTransactions(ranks, byRank.length, budget);
    return new Dataset(
        transactions, ranked, rankedCounts, keptIds(), summary.withLookalikes(ranked));
  }

  /** The items that occur, by descending count, and among equals by name in code-point order. */
  public static int[] byRank(List<String> names, int[] counts) {
    return IntStream.range(0, counts.length)
        .filter(item -> counts[item] > 0)
        .boxed()
        .sorted(
            (a, b) ->
                counts[a] != counts[b]
                    ? counts[b] - counts[a]
                    : Names.ORDER.compare(names.get(a), names.get(b)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The number of transactions that {@link #build} left out. */
  public int dropped() {
    return dropped.cardinality();
  }

  private void startRun(int transaction) {
    if (transaction == lastRunOfTransaction.size()) {
      lastRunOfTransaction.add(NONE);
    }
    previousRuns.add(lastRunOfTransaction.get(transaction));
    lastRunOfTransaction.set(transaction, ++currentRun);
    runStarts.add(items.size());
    currentTransaction = transaction;
    runLength = 0;
  }

  /** Counts each item once for each transaction, though several of its runs may hold it. */
  private int[] countItems(int itemCount, int maxItems, Budget budget) {
    int[] counts = new int[itemCount];
    int[] distinct = new int[itemCount];
    int[] lastTransactionOfItem = lastRunOfItem;
    Arrays.fill(lastTransactionOfItem, NONE);
    for (int transaction = 0; transaction < lastRunOfTransaction.size(); transaction++) {
      int size = 0;
      for (int run = lastRun(transaction, budget); run != NONE; run = previousRuns.get(run)) {
        for (int at = runStarts.get(run), end = runStarts.get(run + 1); at < end; at++) {
          int item = items.get(at);
          if (lastTransactionOfItem[item] != transaction) {
            lastTransactionOfItem[item] = transaction;
            distinct[size++] = item;
          }
        }
      }
      limits.checkTransaction(size);
      if (size > maxItems) {
        dropped.set(transaction);
      } else {
        for (int i = 0; i < size; i++) {
          counts[distinct[i]]++;
        }
      }
    }
    return counts;
  }

  private SetFamily buildTransactions(int[] ranks, int universe, Budget budget) {
    SetFamily.Builder family = new SetFamily.Builder(lastRunOfTransaction.size(), items.size());
    for (int transaction = 0; transaction < lastRunOfTransaction.size(); transaction++) {
      if (dropped.get(transaction)) {
        continue;
      }
      for (int run = lastRun(transaction, budget); run != NONE; run = previousRuns.get(run)) {
        for (int at = runStarts.get(run), end = runStarts.get(run + 1); at < end; at++) {
          family.addItem(ranks[items.get(at)]);
        }
      }
      family.endSet();
    }
    return family.build(universe);
  }

  /** The transaction's latest run. Every pass over the transactions looks at the budget here. */
  private int lastRun(int transaction, Budget budget) {
    if (transaction % 1024 == 0) {
      budget.check();
    }
    return lastRunOfTransaction.get(transaction);
  }

  private List<String> keptIds() {
    List<String> all = positions.size() == 0 ? ids.texts() : asStrings(positions);
    if (dropped.isEmpty()) {
      return all;
    }
    int[] kept = IntStream.range(0, all.size()).filter(tid -> !dropped.get(tid)).toArray();
    return view(kept.length, index -> all.get(kept[index]));
  }

  private static List<String> asStrings(PagedIntList numbers) {
    return view(numbers.size(), index -> Integer.toString(numbers.get(index)));
  }

  private static List<String> view(int size, IntFunction<String> element) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
