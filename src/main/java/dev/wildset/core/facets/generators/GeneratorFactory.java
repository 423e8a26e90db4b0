package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes a generator from some transactions in horizontal layout, cut down to the items that are
 * frequent in them, in the layout that suits their number and density. Reusable.
 */
final class GeneratorFactory {
  /** Use bitmaps from this density on. 0.1 to 0.2 measure the same; 0.02 doubles the time. */
  private static final double MIN_BITMAP_DENSITY = 0.125;

  /** Merge equal transactions from this many on. 1,024 to 4,096 measure the same. */
  private static final int MIN_SIZE_TO_MERGE = 2048;

  private final Workspace workspace;
  private final SelectedTransactions selection = new SelectedTransactions();

  /** For each item, a bit for each selected transaction that holds it. */
  private long[] holders = new long[0];

  /** A bit for each item that is frequent. */
  private long[] frequentBits = new long[0];

  private int[] seen = new int[0];
  private int[] frequentItems = new int[0];

  GeneratorFactory(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The generator of a face from all its transactions, which must not hold the face's items. */
  MemoryGenerator first(
      WeightedTransactions all, int minCount, ItemSet face, int count, IntPredicate isOpen) {
    selection.selectAll(all);
    MemoryGenerator first = project(all.sets().universe(), minCount, face.size());
    first.setFace(face, count);
    first.open(isOpen);
    return first;
  }

  /**
   * A generator for the transactions that hold an item, with their other frequent items as
   * candidates. The caller must set its face, and open or close its candidates.
   */
  MemoryGenerator holding(
      int item, WeightedTransactions transactions, SetFamily tidLists, int minCount, int faceSize) {
    selection.selectHolders(transactions, tidLists, item);
    return project(item, minCount, faceSize);
  }

  private MemoryGenerator project(int except, int minCount, int faceSize) {
    int universe = selection.universe();
    if (holders.length <= universe) {
      holders = new long[universe + 1];
      frequentBits = new long[universe / 64 + 1];
      seen = new int[universe + 1];
      frequentItems = new int[universe];
    }
    assert isClean(universe);
    return selection.size() <= 64 && !selection.isWeighted()
        ? toWords(except, minCount, faceSize)
        : toBitmapsOrLists(except, minCount, faceSize);
  }

  /** Whether the last call has left the buffers all zero, as every call must. */
  private boolean isClean(int universe) {
    return Arrays.equals(holders, 0, universe, new long[universe], 0, universe)
        && Arrays.equals(frequentBits, new long[frequentBits.length]);
  }

  private WordGenerator toWords(int except, int minCount, int faceSize) {
    int distinct = selection.markHolders(holders, seen);
    markFrequent(distinct, minCount);
    WordGenerator generator = workspace.wordGenerator(faceSize);
    fill(generator, collectFrequent(except), minCount);
    for (int at = 0; at < generator.candidates; at++) {
      generator.tids[at] = holders[frequentItems[at]];
      generator.counts[at] = Long.bitCount(holders[frequentItems[at]]);
    }
    for (int i = 0; i < distinct; i++) {
      holders[seen[i]] = 0;
    }
    return generator;
  }

  private void markFrequent(int distinct, int minCount) {
    for (int i = 0; i < distinct; i++) {
      int item = seen[i];
      frequentBits[item >>> 6] |=
          (long) Branchless.atLeast(Long.bitCount(holders[item]), minCount) << item;
    }
  }

  /** Lists the frequent items, and clears their bits. They come out ascending without a sort. */
  private int collectFrequent(int except) {
    frequentBits[except >>> 6] &= ~(1L << except);
    int candidates = 0;
    for (int word = 0, last = selection.universe() >>> 6; word <= last; word++) {
      for (long left = frequentBits[word]; left != 0; left &= left - 1) {
        frequentItems[candidates++] = word << 6 | Long.numberOfTrailingZeros(left);
      }
      frequentBits[word] = 0;
    }
    return candidates;
  }

  private MemoryGenerator toBitmapsOrLists(int except, int minCount, int faceSize) {
    int[] tally = workspace.tally(selection.universe() + 1);
    selection.tally(tally);
    tally[except] = 0;
    int[] counts = seen;
    int candidates = numberFrequent(tally, minCount, counts);
    long occurrences = 0;
    for (int at = 0; at < candidates; at++) {
      occurrences += counts[at];
    }
    MemoryGenerator generator;
    if (occurrences >= MIN_BITMAP_DENSITY * candidates * selection.weight()) {
      BitmapGenerator dense = workspace.bitmapGenerator(faceSize);
      fill(dense, candidates, minCount);
      dense.use(
          selection.size() < MIN_SIZE_TO_MERGE && !selection.isWeighted()
              ? selection.toBitmaps(tally, candidates)
              : selection.toMergedBitmaps(tally, candidates, workspace.packer));
      generator = dense;
    } else {
      generator = new TidListGenerator(selection.toTransactions(tally, candidates, occurrences));
      fill(generator, candidates, minCount);
    }
    System.arraycopy(counts, 0, generator.counts, 0, candidates);
    Arrays.fill(tally, 0, selection.universe(), 0);
    return generator;
  }

  /** Lists the frequent items and their counts. Replaces the tally by their positions, from 1. */
  private int numberFrequent(int[] tally, int minCount, int[] counts) {
    int candidates = 0;
    for (int item = 0, universe = selection.universe(); item < universe; item++) {
      int isFrequent = Branchless.atLeast(tally[item], minCount);
      frequentItems[candidates] = item;
      counts[candidates] = tally[item];
      candidates += isFrequent;
      tally[item] = candidates & -isFrequent;
    }
    return candidates;
  }

  private void fill(MemoryGenerator generator, int candidates, int minCount) {
    generator.prepare(candidates, minCount);
    generator.candidates = candidates;
    System.arraycopy(frequentItems, 0, generator.items, 0, candidates);
  }
}
