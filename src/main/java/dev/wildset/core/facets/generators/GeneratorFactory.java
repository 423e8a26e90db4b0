package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes a generator from some transactions, cut down to the items that are frequent in them, in the
 * layout that suits their number and density. Reusable.
 */
final class GeneratorFactory {
  /** Below this density, transactions stay lists of items. 1/64 to 1/20 measure the same. */
  private static final double MIN_BITS_DENSITY = 1.0 / 40;

  /** The same for more than {@link #MAX_CACHED_BITS}. Bits then take no more room than lists. */
  private static final double MIN_LARGE_BITS_DENSITY = 1.0 / 12;

  private static final long MAX_CACHED_BITS = 1 << 25;

  /** From this density on, bitmaps alone are quicker than bitmaps with rows of bits. */
  private static final double MIN_BITMAP_DENSITY = 1.0 / 4;

  /** With weights the choice is between bitmaps and lists. 0.1 to 0.2 measure the same. */
  private static final double MIN_WEIGHTED_BITMAP_DENSITY = 0.125;

  /** Rows of bits pay from this many candidates on. 40 to 128 measure the same. */
  private static final int MIN_CANDIDATES_FOR_ROWS = 48;

  /** Merge equal transactions from this many on. 1,024 to 4,096 measure the same. */
  private static final int MIN_SIZE_TO_MERGE = 2048;

  final Candidates candidates = new Candidates();
  private final Workspace workspace;
  private final SelectedTransactions selection = new SelectedTransactions();

  GeneratorFactory(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The generator of a face from all its transactions, which must not hold the face's items. */
  MemoryGenerator first(
      WeightedTransactions all, int minCount, ItemSet face, int count, IntPredicate isOpen) {
    selection.selectAll(all);
    MemoryGenerator first = fromSelection(all.sets().universe(), minCount, face.size());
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
    return fromSelection(item, minCount, faceSize);
  }

  /** As {@link #holding}, from {@link #candidates} that have their bitmaps and counts. */
  MemoryGenerator fromColumns(int transactions, int minCount, int faceSize) {
    if (suitsBitRows(transactions)) {
      BitRowsGenerator sparse = fill(workspace.bitRowsGenerator(faceSize), minCount);
      long[] spare = sparse.columns;
      sparse.columns = candidates.columns;
      sparse.words = candidates.words;
      candidates.columns = spare;
      return sparse;
    }
    if (candidates.words == 1 || candidates.size == 0) {
      WordGenerator small = fill(workspace.wordGenerator(faceSize), minCount);
      System.arraycopy(candidates.columns, 0, small.tids, 0, candidates.size);
      return small;
    }
    BitmapGenerator dense = fill(workspace.bitmapGenerator(faceSize), minCount);
    long[] bits = Arrays.copyOf(candidates.columns, candidates.size * candidates.words);
    dense.use(TidBitmaps.unweighted(transactions, candidates.size, bits));
    return dense;
  }

  private MemoryGenerator fromSelection(int except, int minCount, int faceSize) {
    workspace.nanos += selection.expectedNanos();
    if (selection.size() <= 64 && !selection.isWeighted()) {
      selection.findColumns(except, minCount, candidates);
      return fromColumns(selection.size(), minCount, faceSize);
    }
    selection.findCandidates(except, minCount, candidates);
    boolean merges = selection.isWeighted() || selection.size() >= MIN_SIZE_TO_MERGE;
    boolean suitsBitmaps =
        selection.isWeighted()
            ? candidates.isAsDenseAs(MIN_WEIGHTED_BITMAP_DENSITY, selection.weight())
            : !suitsBitRows(selection.size());
    if (merges && suitsBitmaps) {
      BitmapGenerator dense = fill(workspace.bitmapGenerator(faceSize), minCount);
      dense.use(selection.toMergedBitmaps(candidates, workspace.packer));
      return dense;
    }
    boolean isLarge = (long) selection.size() * candidates.size > MAX_CACHED_BITS;
    double density = isLarge ? MIN_LARGE_BITS_DENSITY : MIN_BITS_DENSITY;
    if (selection.isWeighted() || !candidates.isAsDenseAs(density, selection.size())) {
      return fill(new TidListGenerator(selection.toTransactions(candidates)), minCount);
    }
    selection.toColumns(candidates);
    return fromColumns(selection.size(), minCount, faceSize);
  }

  private boolean suitsBitRows(int transactions) {
    return candidates.size >= MIN_CANDIDATES_FOR_ROWS
        && !candidates.isAsDenseAs(MIN_BITMAP_DENSITY, transactions);
  }

  private <G extends MemoryGenerator> G fill(G generator, int minCount) {
    generator.prepare(candidates.size, minCount);
    generator.candidates = candidates.size;
    for (int at = 0; at < candidates.size; at++) {
      generator.items[at] = candidates.items[at];
      generator.counts[at] = candidates.counts[at];
    }
    return generator;
  }
}
