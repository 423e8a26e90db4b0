package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.List;

/**
 * A selection from some {@link WeightedTransactions}, and the passes over its items. Reusable.
 *
 * <p>A pass treats the items that it does not want like the others, and discards them afterwards,
 * which is quicker than a jump.
 */
final class SelectedTransactions {
  /** So many transactions are prefetched at once. With 64, a million baskets take twice as long. */
  private static final int PREFETCHED = 1024;

  private WeightedTransactions transactions =
      WeightedTransactions.unweighted(SetFamily.of(0, List.of()));
  private int[] selected = new int[0];
  private int size;
  private int weight;
  private boolean areHolders;

  // For each item, a number, a word and a bit. All are zero between calls.
  private int[] tally = new int[0];
  private long[] words = new long[0];
  private long[] frequentBits = new long[0];

  private int[] seen = new int[0];

  /** Never read; it keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  void selectAll(WeightedTransactions from) {
    prepare(from, from.sets().size());
    for (int tid = 0; tid < size; tid++) {
      selected[tid] = tid;
    }
    weigh();
    areHolders = false;
  }

  /** Selects the transactions that hold an item. */
  void selectHolders(WeightedTransactions from, SetFamily tidLists, int item) {
    int start = tidLists.start(item);
    prepare(from, tidLists.end(item) - start);
    for (int i = 0; i < size; i++) {
      selected[i] = tidLists.itemAt(start + i);
    }
    weigh();
    areHolders = true;
  }

  int size() {
    return size;
  }

  int weight() {
    return weight;
  }

  /** Whether some selected transaction stands for several. */
  boolean isWeighted() {
    return weight > size;
  }

  /** A guess at the time that two passes take. */
  long expectedNanos() {
    SetFamily sets = transactions.sets();
    return 4L * size * (4 + sets.occurrences() / Math.max(1, sets.size()));
  }

  /**
   * Finds the frequent items but one, and their words, in up to 64 transactions without weights.
   */
  void findColumns(int except, int minCount, Candidates found) {
    assert size <= Long.SIZE && !isWeighted();
    prefetch(0);
    int distinct = markHolders();
    int frequent = 0;
    words[except] = 0;
    for (int i = 0; i < distinct; i++) {
      int item = seen[i];
      int isFrequent = Branchless.atLeast(Long.bitCount(words[item]), minCount);
      words[item] &= -isFrequent;
      seen[frequent] = item;
      frequent += isFrequent;
    }
    listInOrder(frequent, found);
    long[] columns = found.reserveColumns();
    for (int at = 0; at < frequent; at++) {
      columns[at] = words[found.items[at]];
      words[found.items[at]] = 0;
    }
    found.countColumns();
  }

  /** Finds the frequent items but one, and their counts. */
  void findCandidates(int except, int minCount, Candidates found) {
    for (int from = 0; from < size; from += PREFETCHED) {
      prefetch(from);
      count(from, Math.min(size, from + PREFETCHED));
    }
    tally[except] = 0;
    found.begin((size + 63) >>> 6, tally.length);
    int frequent = 0;
    for (int item = 0, universe = transactions.sets().universe(); item < universe; item++) {
      found.items[frequent] = item;
      frequent += Branchless.atLeast(tally[item], minCount);
    }
    found.size = frequent;
    for (int at = 0; at < frequent; at++) {
      found.counts[at] = tally[found.items[at]];
      found.occurrences += found.counts[at];
    }
    Arrays.fill(tally, 0, transactions.sets().universe(), 0);
  }

  /** Gives each candidate a bitmap with one bit for each transaction. There must be no weights. */
  void toColumns(Candidates found) {
    assert !isWeighted();
    found.reserveColumns();
    for (int word = 0; word < found.words; word++) {
      prefetchAgain(64 * word);
      fillWord(word, found);
    }
    Arrays.fill(words, 0, transactions.sets().universe(), 0);
  }

  TidBitmaps toMergedBitmaps(Candidates found, BitmapPacker packer) {
    number(found);
    packer.begin(found.size);
    for (int i = 0; i < size; i++) {
      prefetchAgain(i);
      setBits(selected[i], found.size, packer.inputBuffer());
      packer.add(0, isWeighted() ? transactions.weight(selected[i]) : 1);
    }
    Arrays.fill(tally, 0, transactions.sets().universe(), 0);
    return packer.build();
  }

  /**
   * The transactions with each candidate as its position. Other items come after, or not at all.
   */
  WeightedTransactions toTransactions(Candidates found) {
    SetFamily sets = transactions.sets();
    boolean areNumbered = found.size > 0 && found.items[found.size - 1] == found.size - 1;
    if (!areHolders && areNumbered && sets.universe() <= 2 * found.size) {
      return transactions;
    }
    number(found);
    int[] starts = new int[size + 1];
    long most = isWeighted() ? Math.min(found.occurrences, sets.occurrences()) : found.occurrences;
    int[] items = new int[Math.toIntExact(most + 1)];
    for (int i = 0; i < size; i++) {
      prefetchAgain(i);
      starts[i + 1] = copy(selected[i], items, starts[i]);
    }
    Arrays.fill(tally, 0, sets.universe(), 0);
    int[] weights =
        isWeighted() ? Arrays.stream(selected, 0, size).map(transactions::weight).toArray() : null;
    return new WeightedTransactions(SetFamily.ofPacked(found.size, starts, items), weights);
  }

  /** Sets bit i in the word of each item of the i-th transaction. Lists and counts those items. */
  private int markHolders() {
    SetFamily sets = transactions.sets();
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int item = sets.itemAt(at);
        long word = words[item];
        seen[distinct] = item;
        distinct += Branchless.isZero(word);
        words[item] = word | 1L << i;
      }
    }
    return distinct;
  }

  /**
   * Makes candidates of the first items in {@link #seen}. Bits put them in order without a sort.
   */
  private void listInOrder(int frequent, Candidates found) {
    found.begin(1, frequent);
    for (int i = 0; i < frequent; i++) {
      frequentBits[seen[i] >>> 6] |= 1L << seen[i];
    }
    for (int word = 0, at = 0; at < frequent; word++) {
      for (long left = frequentBits[word]; left != 0; left &= left - 1) {
        found.items[at++] = word << 6 | Long.numberOfTrailingZeros(left);
      }
      frequentBits[word] = 0;
    }
    found.size = frequent;
  }

  private void count(int from, int to) {
    SetFamily sets = transactions.sets();
    int[] counts = tally;
    for (int i = from; i < to; i++) {
      int amount = isWeighted() ? transactions.weight(selected[i]) : 1;
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        counts[sets.itemAt(at)] += amount;
      }
    }
  }

  private void fillWord(int word, Candidates found) {
    SetFamily sets = transactions.sets();
    long[] holders = words;
    for (int i = 64 * word, last = Math.min(size, i + 64); i < last; i++) {
      long bit = 1L << i;
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        holders[sets.itemAt(at)] |= bit;
      }
    }
    for (int at = 0; at < found.size; at++) {
      found.columns[at * found.words + word] = holders[found.items[at]];
      holders[found.items[at]] = 0;
    }
  }

  /** Sets the tally of each candidate to its position, counted from 1. */
  private void number(Candidates found) {
    for (int at = 0; at < found.size; at++) {
      tally[found.items[at]] = at + 1;
    }
  }

  private int copy(int tid, int[] items, int start) {
    SetFamily sets = transactions.sets();
    int length = start;
    for (int at = sets.start(tid), end = sets.end(tid); at < end; at++) {
      int position = tally[sets.itemAt(at)];
      items[length] = position - 1;
      length += Branchless.atLeast(position, 1);
    }
    return length;
  }

  private void setBits(int tid, int columns, long[] row) {
    SetFamily sets = transactions.sets();
    for (int word = 64; word < columns; word += 64) {
      row[word] = 0;
    }
    long first = 0;
    for (int at = sets.start(tid), end = sets.end(tid); at < end; at++) {
      int position = tally[sets.itemAt(at)] - 1;
      if (position >= 64) {
        row[position & -64] |= 1L << position;
      } else {
        first |= (long) Branchless.atLeast(position + 1, 1) << position;
      }
    }
    row[0] = first;
  }

  /**
   * Loads some transactions into the cache all at once. A pass would wait for them one at a time,
   * since the processor cannot predict where a transaction ends.
   */
  private void prefetch(int from) {
    SetFamily sets = transactions.sets();
    int sum = 0;
    // A holder has an item, but one of all transactions may have none. Those come in order anyway.
    for (int i = from, end = areHolders ? Math.min(size, from + PREFETCHED) : 0; i < end; i++) {
      sum += sets.itemAt(sets.start(selected[i])) + sets.itemAt(sets.end(selected[i]) - 1);
    }
    fetched = sum;
  }

  /** A second pass finds the transactions in the cache, unless they are many. */
  private void prefetchAgain(int next) {
    if (next % PREFETCHED == 0 && size > 4 * PREFETCHED) {
      prefetch(next);
    }
  }

  /** Sums the weights. If they are small, repeats each transaction instead, for quicker layouts. */
  private void weigh() {
    weight = transactions.totalWeight(selected, size);
    if (weight > size && weight <= Math.max(64, 2L * size)) {
      selected = selected.length < weight ? Arrays.copyOf(selected, weight) : selected;
      for (int i = size - 1, end = weight; i >= 0; i--) {
        int tid = selected[i];
        for (int copies = transactions.weight(tid); copies > 0; copies--) {
          selected[--end] = tid;
        }
      }
      size = weight;
    }
  }

  private void prepare(WeightedTransactions from, int count) {
    transactions = from;
    size = count;
    if (selected.length < count) {
      selected = new int[count];
    }
    int universe = from.sets().universe();
    if (tally.length <= universe) {
      tally = new int[universe + 1];
      words = new long[universe + 1];
      frequentBits = new long[universe / 64 + 1];
      seen = new int[universe + 1];
    }
    assert Arrays.equals(tally, 0, universe, new int[universe], 0, universe)
        && Arrays.equals(words, 0, universe, new long[universe], 0, universe);
  }
}
