package dev.wildset.engine.disk;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.projection.OffHeapComplex;
import dev.wildset.engine.projection.ProjectionLoader;
import dev.wildset.engine.projection.TransactionScanner;
import dev.wildset.input.disk.DiskDataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The frequent itemsets of transactions on disk, as a complex. One pass answers any number of
 * questions. Passes take turns, so that only one piece is on the heap.
 */
final class DiskComplex extends OffHeapComplex implements TransactionScanner {
  /** The bitmaps of a piece may take the heap divided by this. */
  private static final int BITMAPS_HEAP_DIVISOR = 64;

  private final DiskDataset data;
  private final FrequentItems frequent;
  private final long heap;
  private final Budget budget;
  private @Nullable ProjectionLoader projections;

  DiskComplex(DiskDataset data, FrequentItems frequent, long heap, Budget budget) {
    super(frequent);
    this.data = data;
    this.frequent = frequent;
    this.heap = heap;
    this.budget = budget;
  }

  /** Makes this complex offer the projections that fit, to a search of this scope. */
  DiskComplex projecting(Scope scope, int threads) {
    projections = new ProjectionLoader(this, frequent, scope.containing(), threads, heap);
    return this;
  }

  @Override
  protected synchronized List<int[]> countInTransactions(List<Question> questions) {
    List<int[]> sums = questions.stream().map(one -> new int[one.candidates().size()]).toList();
    for (SetFamily piece : data.pieces(universe())) {
      long bitmaps = heap / BITMAPS_HEAP_DIVISOR / (piece.size() / Byte.SIZE + Long.SIZE);
      VerticalLayout layout = new VerticalLayout(piece, bitmaps);
      for (int i = 0; i < sums.size(); i++) {
        budget.check();
        Question question = questions.get(i);
        int[] counts = layout.holders(question.face()).countEach(question.candidates());
        int[] sum = sums.get(i);
        Arrays.setAll(sum, at -> sum[at] + counts[at]);
      }
    }
    return sums;
  }

  @Override
  public Optional<Fetchable> project(Question question, int count, long occurrences) {
    return projections == null ? Optional.empty() : projections.offer(question, count, occurrences);
  }

  @Override
  public synchronized void scan(List<ItemSet> faces, BooleanSupplier isWanted, Visitor visitor) {
    for (SetFamily piece : data.pieces(universe())) {
      TransactionScanner.visit(faces, piece.transpose(), piece, visitor);
      if (!isWanted.getAsBoolean()) {
        return;
      }
    }
  }
}
