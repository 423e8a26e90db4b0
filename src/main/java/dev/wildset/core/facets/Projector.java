package dev.wildset.core.facets;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes a generator from some transactions in horizontal layout, cut down to the items that are
 * frequent in them, in the layout that suits their number and density. Reusable.
 */
final class Projector {
  /**
   * The density from which bitmaps beat tid-lists. Level from 0.1 to 0.2; 0.02 doubles the time.
   */
  private static final double DENSE = 0.125;

  /** The lines from which looking for equal ones pays. Level from 1,024 to 4,096. */
  private static final int MERGE = 2048;

  private final Workspace workspace;
  private final ChosenLines selection = new ChosenLines();

  /** For each item, the chosen lines that hold it. All zero between calls. */
  private long[] words = new long[0];

  /** A bit for each item that is frequent. All zero between calls. */
  private long[] frequent = new long[0];

  private int[] seen = new int[0];
  private int[] kept = new int[0];

  Projector(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The generator of a face from all its transactions, which must not hold the face's items. */
  LocalGenerator first(
      WeightedTransactions all, int minCount, ItemSet face, int count, IntPredicate isOpen) {
    selection.chooseAll(all);
    LocalGenerator first = project(all.sets().universe(), minCount, face.size());
    first.setFace(face, count);
    first.open(isOpen);
    return first;
  }

  /**
   * A generator for the lines that hold an item, with their other frequent items as candidates. Its
   * face and turns are left to the caller.
   */
  LocalGenerator holding(
      int item, WeightedTransactions lines, SetFamily tidLists, int minCount, int faceSize) {
    selection.choose(lines, tidLists, item);
    return project(item, minCount, faceSize);
  }

  private LocalGenerator project(int except, int minCount, int faceSize) {
    int universe = selection.universe();
    if (words.length <= universe) {
      words = new long[universe + 1];
      frequent = new long[universe / 64 + 1];
      seen = new int[universe + 1];
      kept = new int[universe];
    }
    return selection.size() <= 64 && !selection.isWeighted()
        ? toWords(except, minCount, faceSize)
        : toBitmapsOrLists(except, minCount, faceSize);
  }

  private WordGenerator toWords(int except, int minCount, int faceSize) {
    int distinct = selection.markHolders(words, seen);
    markFrequent(distinct, minCount);
    WordGenerator generator = workspace.wordGenerator(faceSize);
    fill(generator, collectFrequent(except), minCount);
    for (int at = 0; at < generator.candidates; at++) {
      generator.tids[at] = words[kept[at]];
      generator.counts[at] = Long.bitCount(words[kept[at]]);
    }
    for (int i = 0; i < distinct; i++) {
      words[seen[i]] = 0;
    }
    return generator;
  }

  private void markFrequent(int distinct, int minCount) {
    for (int i = 0; i < distinct; i++) {
      int item = seen[i];
      frequent[item >>> 6] |= (long) Flag.atLeast(Long.bitCount(words[item]), minCount) << item;
    }
  }

  /** Lists the frequent items in ascending order, which reading their bits gives without a sort. */
  private int collectFrequent(int except) {
    frequent[except >>> 6] &= ~(1L << except);
    int candidates = 0;
    for (int word = 0, last = selection.universe() >>> 6; word <= last; word++) {
      for (long left = frequent[word]; left != 0; left &= left - 1) {
        kept[candidates++] = word << 6 | Long.numberOfTrailingZeros(left);
      }
      frequent[word] = 0;
    }
    return candidates;
  }

  private LocalGenerator toBitmapsOrLists(int except, int minCount, int faceSize) {
    int[] tally = workspace.tally(selection.universe() + 1);
    selection.tally(tally);
    tally[except] = 0;
    int[] counts = seen;
    int candidates = numberFrequent(tally, minCount, counts);
    long occurrences = 0;
    for (int at = 0; at < candidates; at++) {
      occurrences += counts[at];
    }
    LocalGenerator generator;
    if (occurrences >= DENSE * candidates * selection.weight()) {
      BitmapGenerator dense = workspace.bitmapGenerator(faceSize);
      fill(dense, candidates, minCount);
      dense.use(
          selection.size() < MERGE && !selection.isWeighted()
              ? selection.toBitmaps(tally, candidates)
              : selection.toMergedBitmaps(tally, candidates, workspace.merger()));
      generator = dense;
    } else {
      generator = new ListGenerator(selection.toLines(tally, candidates, occurrences));
      fill(generator, candidates, minCount);
    }
    System.arraycopy(counts, 0, generator.counts, 0, candidates);
    Arrays.fill(tally, 0, selection.universe(), 0);
    return generator;
  }

  /** Lists the frequent items and their counts, and leaves in the tally their positions from 1. */
  private int numberFrequent(int[] tally, int minCount, int[] counts) {
    int candidates = 0;
    for (int item = 0, universe = selection.universe(); item < universe; item++) {
      int isFrequent = Flag.atLeast(tally[item], minCount);
      kept[candidates] = item;
      counts[candidates] = tally[item];
      candidates += isFrequent;
      tally[item] = candidates & -isFrequent;
    }
    return candidates;
  }

  private void fill(LocalGenerator generator, int candidates, int minCount) {
    generator.prepare(candidates, minCount);
    generator.candidates = candidates;
    System.arraycopy(kept, 0, generator.items, 0, candidates);
  }
}
