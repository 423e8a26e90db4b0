package dev.wildset.api;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;

/** Collects the facets, counts and rows of a search in memory. */
final class CollectingSink implements FacetSink {
  final List<ItemSet> facets = new ArrayList<>();
  final List<Integer> counts = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final Totals totals = new Totals();

  @Override
  public void accept(ItemSet facet, int count, List<Row> facetRows) {
    facets.add(facet);
    counts.add(count);
    rows.addAll(facetRows);
    totals.accept(facet, count, facetRows);
  }
}
