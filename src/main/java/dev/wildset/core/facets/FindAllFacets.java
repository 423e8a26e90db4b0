package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.Task;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.facets.generators.Workspace;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.List;

/**
 * Finds the facets of a complex, each with its rows, and streams them to a sink on the calling
 * thread. Their order depends on the input alone, and not on the number of threads.
 */
public final class FindAllFacets {
  private FindAllFacets() {}

  /**
   * Finds the maximal frequent itemsets. It is quickest, and gives the fewest rows, when items are
   * numbered by descending count.
   *
   * @param minCount 1 or more
   */
  public static void search(
      SetFamily transactions,
      int minCount,
      Scope scope,
      int threads,
      Budget budget,
      FacetSink sink) {
    new MemorySearch(transactions, minCount, scope, threads, budget, sink).run();
  }

  /**
   * Finds the facets of any complex.
   *
   * @param threads how many calls to the complex may be under way at once
   */
  public static void search(
      Complex whole, Scope scope, int threads, Budget budget, FacetSink sink) {
    Complex complex = whole.upTo(scope.maxSize());
    int count = complex.count(scope.containing());
    if (count != Complex.NOT_A_FACE) {
      stream(BatchedSearch.from(complex, scope.containing(), count), threads, budget, sink);
    }
  }

  /** Runs the task to its end, and passes each facet on as soon as its rows are known. */
  static void stream(
      Task<Workspace, FacetBuffer> whole, int threads, Budget budget, FacetSink sink) {
    Scheduler<Workspace, FacetBuffer> scheduler = new Scheduler<>(threads, Workspace::new, budget);
    FacetAssembler assembler = new FacetAssembler(false, new RowStream(scheduler, budget, sink));
    scheduler.run(
        List.of(whole),
        found -> {
          assembler.accept(found);
          return true;
        });
    assembler.finish();
  }
}
