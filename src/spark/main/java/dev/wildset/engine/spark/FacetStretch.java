package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.SearchTotals;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.spark.api.java.JavaRDD;

/** Consecutive facets of a result. One task can make their rows without seeing any other facet. */
interface FacetStretch extends Serializable {

  /** Passes on the facets with their rows, the same in the same order every time. */
  void emit(Budget budget, FacetSink sink);

  /** A whole result, which the memory engine searches for each time it is emitted. */
  record Whole(SetFamily transactions, int minCount, Scope scope) implements FacetStretch {
    @Override
    public void emit(Budget budget, FacetSink sink) {
      FindAllFacets.search(transactions, minCount, scope, 1, budget, sink);
    }
  }

  /**
   * The totals of each stretch. One with too many facets reports {@code maxFacets + 1}, and nothing
   * else.
   */
  static List<SearchTotals> totals(
      Cluster cluster, JavaRDD<FacetStretch> stretches, long maxFacets) {
    return cluster.collect(stretches, stretch -> stretch.totals(maxFacets));
  }

  private SearchTotals totals(long maxFacets) {
    Budget task = Cluster.taskBudget();
    Budget limited =
        new Budget() {
          @Override
          public void check() {
            task.check();
          }

          @Override
          public void found(long facets) {
            if (facets > maxFacets) {
              throw new CancellationException();
            }
          }
        };
    SearchTotals.Counter counter = new SearchTotals.Counter();
    try {
      emit(
          limited,
          (facet, count, rows) -> {
            limited.found(counter.facets() + 1);
            counter.accept(facet, count, rows);
          });
      return counter.totals();
    } catch (CancellationException tooMany) {
      return new SearchTotals(maxFacets + 1, 0, List.of(), List.of());
    }
  }
}
