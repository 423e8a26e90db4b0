package dev.wildset.core.facets;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.List;

/**
 * Some of the {@link WeightedTransactions}, and the passes that can be made over their items.
 * Reusable.
 *
 * <p>Where a pass takes {@code positions}, they number the items to keep from 1, with 0 for the
 * others. Those are written to a place that is later overwritten, which is quicker than a jump.
 */
final class ChosenLines {
  private WeightedTransactions lines = WeightedTransactions.unweighted(SetFamily.of(0, List.of()));
  private int[] chosen = new int[0];
  private int size;

  /** Never read; it keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  void chooseAll(WeightedTransactions from) {
    prepare(from, from.sets().size());
    for (int line = 0; line < size; line++) {
      chosen[line] = line;
    }
  }

  /** Chooses the lines that hold an item. */
  void choose(WeightedTransactions from, SetFamily tidLists, int item) {
    int start = tidLists.start(item);
    prepare(from, tidLists.end(item) - start);
    for (int i = 0; i < size; i++) {
      chosen[i] = tidLists.itemAt(start + i);
    }
    prefetch();
  }

  int size() {
    return size;
  }

  int universe() {
    return lines.sets().universe();
  }

  boolean isWeighted() {
    return lines.weights() != null;
  }

  int weight() {
    return lines.totalWeight(chosen, size);
  }

  /** Sets bit {@code i} in the words of the {@code i}-th line's items, and lists each item once. */
  int markHolders(long[] words, int[] seen) {
    SetFamily sets = lines.sets();
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(chosen[i]), end = sets.end(chosen[i]); at < end; at++) {
        int item = sets.itemAt(at);
        long word = words[item];
        seen[distinct] = item;
        distinct += Flag.isZero(word);
        words[item] = word | 1L << i;
      }
    }
    return distinct;
  }

  /** Adds each item's count to the tally. */
  void tally(int[] tally) {
    SetFamily sets = lines.sets();
    for (int i = 0; i < size; i++) {
      int weight = lines.weight(chosen[i]);
      for (int at = sets.start(chosen[i]), end = sets.end(chosen[i]); at < end; at++) {
        tally[sets.itemAt(at)] += weight;
      }
    }
  }

  /** A bit for each line, which must have no weights. */
  TidBitmaps toBitmaps(int[] positions, int columns) {
    SetFamily sets = lines.sets();
    int words = (size + 63) >>> 6;
    long[] bits = new long[(columns + 1) * words];
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(chosen[i]), end = sets.end(chosen[i]); at < end; at++) {
        bits[positions[sets.itemAt(at)] * words + (i >>> 6)] |= 1L << i;
      }
    }
    return TidBitmaps.unweighted(size, columns, Arrays.copyOfRange(bits, words, bits.length));
  }

  TidBitmaps toMergedBitmaps(int[] positions, int columns, Merger merger) {
    merger.begin(columns);
    long[] row = merger.rowBuffer();
    for (int i = 0; i < size; i++) {
      for (int word = 0; word == 0 || word < columns; word += 64) {
        row[word] = 0;
      }
      setBits(chosen[i], positions, row);
      merger.add(0, lines.weight(chosen[i]));
    }
    return merger.build();
  }

  /** A copy, given an upper bound on its size. */
  WeightedTransactions toLines(int[] positions, int universe, long occurrences) {
    SetFamily sets = lines.sets();
    int[] starts = new int[size + 1];
    int[] items = new int[(int) Math.min(occurrences, sets.occurrences()) + 1];
    int length = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(chosen[i]), end = sets.end(chosen[i]); at < end; at++) {
        int position = positions[sets.itemAt(at)];
        items[length] = position - 1;
        length += Flag.atLeast(position, 1);
      }
      starts[i + 1] = length;
    }
    int[] weights =
        isWeighted() ? Arrays.stream(chosen, 0, size).map(lines::weight).toArray() : null;
    return new WeightedTransactions(SetFamily.ofPacked(universe, starts, items), weights);
  }

  /**
   * Brings the lines into the cache side by side. A pass would wait for them one at a time, since
   * the processor cannot see past the end of a line.
   */
  private void prefetch() {
    SetFamily sets = lines.sets();
    int sum = 0;
    for (int i = 0; i < size; i++) {
      sum += sets.itemAt(sets.start(chosen[i])) + sets.itemAt(sets.end(chosen[i]) - 1);
    }
    fetched = sum;
  }

  private void setBits(int line, int[] positions, long[] row) {
    SetFamily sets = lines.sets();
    for (int at = sets.start(line), end = sets.end(line); at < end; at++) {
      int position = positions[sets.itemAt(at)] - 1;
      if (position >= 0) {
        row[position & -64] |= 1L << position;
      }
    }
  }

  private void prepare(WeightedTransactions from, int count) {
    lines = from;
    size = count;
    if (chosen.length < count) {
      chosen = new int[count];
    }
  }
}
