package dev.wildset.rows;

import dev.wildset.base.Budget;
import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Packs all subsets of some facets into disjoint rows (Wild, sections 2 and 5.2). The faces that
 * are new in facet F are the subsets of F that meet F \ F' for every earlier facet F'.
 */
public final class FacetsToFaces {
  private FacetsToFaces() {}

  /** Takes the facets, of which none may hold another, in an order that gives few rows. */
  public static void compress(SetFamily facets, int threads, Budget budget, FacetSink sink) {
    List<ItemSet> sorted = new ArrayList<>(facets.asList());
    sorted.sort(Comparator.comparingInt((ItemSet f) -> -f.size()).thenComparing(f -> f));
    inOrder(sorted, budget, sink);
  }

  /** Takes the facets, of which none may hold another, in the order given. */
  public static void inOrder(List<ItemSet> facets, Budget budget, FacetSink sink) {
    for (int i = 0; i < facets.size(); i++) {
      budget.check();
      ItemSet facet = facets.get(i);
      Constraints constraints = Constraints.allNew(facet);
      for (ItemSet earlier : facets.subList(0, i)) {
        constraints.addOutside(Bits.of(facet, facet.minus(earlier)), 0);
      }
      sink.accept(facet, FacetSink.NO_COUNT, new Splitter(budget).rows(constraints));
    }
  }

  /** The rows of the subsets of the facet that hold one of the generators. */
  public static List<Row> rows(ItemSet facet, List<ItemSet> generators, Budget budget) {
    Constraints constraints = Constraints.noneNew(facet);
    generators.forEach(generator -> constraints.addGenerator(Bits.of(facet, generator), 0));
    return new Splitter(budget).rows(constraints);
  }
}
