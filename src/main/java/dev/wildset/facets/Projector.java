package dev.wildset.facets;

import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes a generator from some transactions in horizontal layout, cut down to the items that are
 * frequent in them, in the layout that suits their number and density. Reusable.
 */
final class Projector {
  static final double DENSE = Double.parseDouble(System.getProperty("dense", "0.05"));

  private final Workspace workspace;
  private Lines lines = new Lines(SetFamily.of(0, java.util.List.of()), null);
  private int[] selected = new int[0];
  private int size;

  /** For each item; all zero between calls. */
  private long[] words = new long[0];

  /** A bit for each item that is frequent; all zero between calls. */
  private long[] frequent = new long[0];

  private int[] touched = new int[0];
  private int[] kept = new int[0];

  Projector(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Chooses the lines that hold an item. */
  void select(Lines from, SetFamily tidLists, int item) {
    int start = tidLists.start(item);
    prepare(from, tidLists.end(item) - start);
    for (int i = 0; i < size; i++) {
      selected[i] = tidLists.itemAt(start + i);
    }
  }

  /** The generator of a face from all its transactions, which must not hold the face's items. */
  LocalGenerator first(Lines all, int minCount, ItemSet face, int count, IntPredicate isOpen) {
    prepare(all, all.sets().size());
    for (int line = 0; line < size; line++) {
      selected[line] = line;
    }
    LocalGenerator first = project(-1, minCount, face.size());
    int candidates = first.candidates;
    first.begin(face, count);
    for (int at = 0; at < candidates; at++) {
      first.addCandidate(first.items[at], first.counts[at], isOpen.test(first.items[at]));
    }
    return first;
  }

  /**
   * A generator for the chosen lines. Its candidates are their frequent items but one; the face and
   * which candidates are open are left to the caller.
   */
  LocalGenerator project(int except, int minCount, int depth) {
    return size <= 64 && !lines.isWeighted()
        ? toWords(except, minCount, depth)
        : toBitmapsOrLists(except, minCount, depth);
  }

  private void prepare(Lines from, int count) {
    lines = from;
    size = count;
    if (selected.length < count) {
      selected = new int[count];
    }
    int universe = from.sets().universe();
    if (words.length < universe) {
      words = new long[universe];
      frequent = new long[(universe + 63) >>> 6];
      touched = new int[universe + 1];
      kept = new int[universe];
    }
  }

  private WordGenerator toWords(int except, int minCount, int depth) {
    int seen = markHolders();
    for (int i = 0; i < seen; i++) {
      int item = touched[i];
      frequent[item >>> 6] |= (long) (minCount - 1 - Long.bitCount(words[item]) >>> 31) << item;
    }
    int candidates = collectFrequent(except);
    WordGenerator generator = workspace.wordGenerator(depth).with(candidates, minCount);
    generator.candidates = 0;
    for (int i = 0; i < candidates; i++) {
      generator.offer(kept[i], words[kept[i]], true);
    }
    for (int i = 0; i < seen; i++) {
      words[touched[i]] = 0;
    }
    return generator;
  }

  /** Sets a bit for each line in the words of its items, and lists the items. */
  private int markHolders() {
    SetFamily sets = lines.sets();
    int seen = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int item = sets.itemAt(at);
        long word = words[item];
        touched[seen] = item;
        seen += (int) ((word - 1 & ~word) >>> 63);
        words[item] = word | 1L << i;
      }
    }
    return seen;
  }

  private LocalGenerator toBitmapsOrLists(int except, int minCount, int depth) {
    int[] tally = workspace.tally(lines.sets().universe());
    int seen = tally(tally);
    for (int i = 0; i < seen; i++) {
      int item = touched[i];
      frequent[item >>> 6] |= (long) (minCount - 1 - tally[item] >>> 31) << item;
    }
    int candidates = collectFrequent(except);
    int[] counts = new int[candidates];
    long occurrences = 0;
    for (int i = 0; i < candidates; i++) {
      counts[i] = tally[kept[i]];
      occurrences += counts[i];
    }
    // From here on the tally holds each candidate's position from 1.
    for (int i = 0; i < seen; i++) {
      tally[touched[i]] = 0;
    }
    for (int i = 0; i < candidates; i++) {
      tally[kept[i]] = i + 1;
    }
    boolean dense = occurrences >= DENSE * candidates * lines.weigh(selected, size);
    LocalGenerator generator =
        dense
            ? workspace.bitmapGenerator(depth).with(candidates, minCount)
            : new ListGenerator(toLists(tally, candidates, occurrences), minCount);
    generator.candidates = 0;
    for (int i = 0; i < candidates; i++) {
      generator.addCandidate(kept[i], counts[i], true);
    }
    if (generator instanceof BitmapGenerator bitmaps) {
      bitmaps.use(toBitmaps(tally, candidates));
    }
    for (int i = 0; i < candidates; i++) {
      tally[kept[i]] = 0;
    }
    return generator;
  }

  /** Counts the items of the chosen lines, and lists them. */
  private int tally(int[] tally) {
    SetFamily sets = lines.sets();
    int seen = 0;
    for (int i = 0; i < size; i++) {
      int weight = lines.weight(selected[i]);
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int item = sets.itemAt(at);
        int known = tally[item];
        touched[seen] = item;
        seen += known - 1 >>> 31;
        tally[item] = known + weight;
      }
    }
    return seen;
  }

  /** Lists the frequent items in ascending order, which reading their bits gives without a sort. */
  private int collectFrequent(int except) {
    if (except >= 0) {
      frequent[except >>> 6] &= ~(1L << except);
    }
    int candidates = 0;
    for (int word = 0, end = (lines.sets().universe() + 63) >>> 6; word < end; word++) {
      for (long left = frequent[word]; left != 0; left &= left - 1) {
        kept[candidates++] = word << 6 | Long.numberOfTrailingZeros(left);
      }
      frequent[word] = 0;
    }
    return candidates;
  }

  private TidBitmaps toBitmaps(int[] positions, int candidates) {
    SetFamily sets = lines.sets();
    Merger merger = workspace.merger();
    merger.begin(candidates);
    long[] row = merger.rowBuffer();
    for (int i = 0; i < size; i++) {
      for (int word = 0; word == 0 || word < candidates; word += 64) {
        row[word] = 0;
      }
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int position = positions[sets.itemAt(at)] - 1;
        if (position >= 0) {
          row[position & -64] |= 1L << position;
        }
      }
      merger.add(0, lines.weight(selected[i]));
    }
    return merger.build();
  }

  private Lines toLists(int[] positions, int candidates, long occurrences) {
    SetFamily sets = lines.sets();
    int[] starts = new int[size + 1];
    int[] items = new int[(int) Math.min(occurrences, sets.occurrences()) + 1];
    int length = 0;
    for (int i = 0; i < size; i++) {
      for (int at = sets.start(selected[i]), end = sets.end(selected[i]); at < end; at++) {
        int position = positions[sets.itemAt(at)];
        items[length] = position - 1;
        length += -position >>> 31;
      }
      starts[i + 1] = length;
    }
    int[] weights = lines.isWeighted() ? new int[size] : null;
    if (weights != null) {
      Arrays.setAll(weights, i -> lines.weight(selected[i]));
    }
    return new Lines(SetFamily.ofPacked(candidates, starts, items), weights);
  }
}
