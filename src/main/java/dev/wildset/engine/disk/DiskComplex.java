package dev.wildset.engine.disk;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.engine.projection.FrequentItems;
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
final class DiskComplex implements Complex, TransactionScanner {
  /** The bitmaps of a piece may take the heap divided by this. */
  private static final int BITMAPS_HEAP_DIVISOR = 64;

  private final DiskDataset data;
  private final FrequentItems frequent;
  private final long heap;
  private final Budget budget;
  private @Nullable ProjectionLoader projections;

  DiskComplex(DiskDataset data, FrequentItems frequent, long heap, Budget budget) {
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
  public int universe() {
    return frequent.universe();
  }

  @Override
  public int count(ItemSet set) {
    return frequent.count(set, this);
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    int[][] sums = new int[questions.size()][];
    Arrays.setAll(sums, i -> new int[questions.get(i).candidates().size()]);
    if (questions.stream().anyMatch(DiskComplex::needsPass)) {
      addCounts(questions, sums);
    }
    for (int i = 0; i < sums.length; i++) {
      Question question = questions.get(i);
      for (int at = 0; at < sums[i].length; at++) {
        int count =
            needsPass(question) ? sums[i][at] : frequent.count(question.candidates().get(at));
        sums[i][at] = count >= frequent.minCount() ? count : NOT_A_FACE;
      }
    }
    return Arrays.asList(sums);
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

  private static boolean needsPass(Question question) {
    return !question.face().isEmpty() && !question.candidates().isEmpty();
  }

  private synchronized void addCounts(List<Question> questions, int[][] sums) {
    for (SetFamily piece : data.pieces(universe())) {
      long bitmaps = heap / BITMAPS_HEAP_DIVISOR / (piece.size() / Byte.SIZE + Long.SIZE);
      VerticalLayout layout = new VerticalLayout(piece, bitmaps);
      for (int i = 0; i < sums.length; i++) {
        Question question = questions.get(i);
        if (needsPass(question)) {
          budget.check();
          int[] counts = layout.holders(question.face()).countEach(question.candidates());
          for (int at = 0; at < counts.length; at++) {
            sums[i][at] += counts[at];
          }
        }
      }
    }
  }
}
