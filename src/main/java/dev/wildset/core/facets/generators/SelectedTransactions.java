package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.List;

/**
 * A selection from some {@link WeightedTransactions}, and the passes over its items. Reusable.
 *
 * <p>Where a pass takes {@code positions}, they number the items to keep from 1, with 0 for the
 * others. Those are written to a place that is then discarded, which is quicker than a jump.
 */
final class SelectedTransactions {
  private WeightedTransactions transactions =
      WeightedTransactions.unweighted(SetFamily.of(0, List.of()));
  private int[] selected = new int[0];
  private int size;

  /** Never read; it keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  void selectAll(WeightedTransactions from) {
    prepare(from, from.sets().size());
    for (int tid = 0; tid < size; tid++) {
      selected[tid] = tid;
    }
  }

  /** Selects the transactions that hold an item. */
  void selectHolders(WeightedTransactions from, SetFamily tidLists, int item) {
    int start = tidLists.start(item);
    prepare(from, tidLists.end(item) - start);
    for (int i = 0; i < size; i++) {
      selected[i] = tidLists.itemAt(start + i);
    }
    prefetch();
  }

  int size() {
    return size;
  }

  int universe() {
    return transactions.sets().universe();
  }

  boolean isWeighted() {
    return transactions.weights() != null;
  }

  int weight() {
    return transactions.totalWeight(selected, size);
  }

  /** Sets bit i in the word of each item of the i-th transaction. Lists and counts those items. */
  int markHolders(long[] words, int[] seen) {
    SetFamily sets = transactions.sets();
    assert size <= Long.SIZE;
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

  /** Adds each item's count to the tally. */
  void tally(int[] tally) {
    SetFamily sets = transactions.sets();
    for (int i = 0; i < size; i++) {
      int weight = transactions.weight(selected[i]);
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        tally[sets.itemAt(at)] += weight;
      }
    }
  }

  /** The selection as bitmaps with one bit for each transaction. It must have no weights. */
  TidBitmaps toBitmaps(int[] positions, int columns) {
    SetFamily sets = transactions.sets();
    assert !isWeighted();
    int words = (size + 63) >>> 6;
    long[] bits = new long[(columns + 1) * words];
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        bits[positions[sets.itemAt(at)] * words + (i >>> 6)] |= 1L << i;
      }
    }
    return TidBitmaps.unweighted(size, columns, Arrays.copyOfRange(bits, words, bits.length));
  }

  TidBitmaps toMergedBitmaps(int[] positions, int columns, BitmapPacker packer) {
    packer.begin(columns);
    long[] row = packer.inputBuffer();
    for (int i = 0; i < size; i++) {
      for (int word = 0; word == 0 || word < columns; word += 64) {
        row[word] = 0;
      }
      setBits(selected[i], positions, row);
      packer.add(0, transactions.weight(selected[i]));
    }
    return packer.build();
  }

  /** A copy with the items renumbered, given an upper bound on the items that it will hold. */
  WeightedTransactions toTransactions(int[] positions, int universe, long occurrences) {
    SetFamily sets = transactions.sets();
    int[] starts = new int[size + 1];
    int[] items = new int[(int) Math.min(occurrences, sets.occurrences()) + 1];
    int length = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int position = positions[sets.itemAt(at)];
        items[length] = position - 1;
        length += Branchless.atLeast(position, 1);
      }
      starts[i + 1] = length;
    }
    int[] weights =
        isWeighted() ? Arrays.stream(selected, 0, size).map(transactions::weight).toArray() : null;
    return new WeightedTransactions(SetFamily.ofPacked(universe, starts, items), weights);
  }

  /**
   * Loads the transactions into the cache all at once. A pass would wait for them one at a time,
   * since the processor cannot predict where a transaction ends.
   */
  private void prefetch() {
    SetFamily sets = transactions.sets();
    int sum = 0;
    for (int i = 0; i < size; i++) {
      sum += sets.itemAt(sets.start(selected[i])) + sets.itemAt(sets.end(selected[i]) - 1);
    }
    fetched = sum;
  }

  private void setBits(int tid, int[] positions, long[] row) {
    SetFamily sets = transactions.sets();
    for (int at = sets.start(tid), end = sets.end(tid); at < end; at++) {
      int position = positions[sets.itemAt(at)] - 1;
      if (position >= 0) {
        row[position & -64] |= 1L << position;
      }
    }
  }

  private void prepare(WeightedTransactions from, int count) {
    transactions = from;
    size = count;
    if (selected.length < count) {
      selected = new int[count];
    }
  }
}
