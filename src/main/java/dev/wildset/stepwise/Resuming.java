package dev.wildset.stepwise;

import static java.util.Objects.requireNonNull;

import dev.wildset.base.Budget;
import dev.wildset.complexes.FrequentSets;
import dev.wildset.facets.Complex;
import dev.wildset.rows.FacetSink;
import dev.wildset.rows.FacetsToFaces;
import dev.wildset.rows.Row;
import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;
import dev.wildset.sets.VerticalLayout;
import java.util.List;
import java.util.Map;

/**
 * Goes on from known facets (Wild, section 4.3), once they are checked. The sink hears of them
 * first and then of the rest, and the rows of all together hold every face exactly once.
 */
public final class Resuming {
  private Resuming() {}

  /** Finds the maximal frequent sets that hold the given items. */
  public static void search(
      SetFamily transactions,
      int minCount,
      ItemSet containing,
      KnownFacets known,
      int threads,
      Budget budget,
      FacetSink sink) {
    Complex frequent = new FrequentSets(new VerticalLayout(transactions), minCount);
    search(new Extensions(frequent, containing), known, Choices.ORDERED, threads, budget, sink);
  }

  /** Finds the facets of any complex, asking it on the calling thread only. */
  public static void search(
      Complex complex, KnownFacets known, Choices choices, Budget budget, FacetSink sink) {
    search(new Extensions(complex, ItemSet.EMPTY), known, choices, 1, budget, sink);
  }

  private static void search(
      Extensions extensions,
      KnownFacets known,
      Choices choices,
      int threads,
      Budget budget,
      FacetSink sink) {
    ItemSet given = extensions.given();
    Map<ItemSet, Integer> counts = known.check(extensions, budget);
    List<ItemSet> rests = counts.keySet().stream().map(facet -> facet.minus(given)).toList();
    SetFamily facets = SetFamily.of(extensions.complex().universe(), rests);
    FacetsToFaces.compress(
        facets,
        threads,
        budget,
        (rest, noCount, rows) -> {
          ItemSet facet = rest.union(given);
          sink.accept(facet, requireNonNull(counts.get(facet)), requiring(given, rows));
        });
    StepwiseSearch.after(facets, extensions, budget).finish(choices, sink);
  }

  private static List<Row> requiring(ItemSet items, List<Row> rows) {
    return rows.stream()
        .map(row -> new Row(row.required().union(items), row.optional(), row.groups()))
        .toList();
  }
}
