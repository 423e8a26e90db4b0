package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.util.List;

/**
 * Receives a result as it is found. Calls never overlap, and their order depends on the input
 * alone, so a sink can number facets and rows as they come. An exception stops the search.
 */
@FunctionalInterface
public interface FacetSink {
  /** The count of a facet that does not come from transactions. */
  int NO_COUNT = -1;

  /**
   * Receives a facet, the number of transactions that hold it, and its rows. These hold subsets of
   * the facet only, and the rows of all facets together hold every face exactly once.
   */
  void accept(ItemSet facet, int count, List<Row> rows);
}
