package dev.wildset.core.rows;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.Task;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.MaximalIntersections;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Packs all subsets of some facets into disjoint rows (Wild, sections 2 and 5.2). The faces that
 * are new in facet F are the subsets of F that meet F \ F' for every earlier facet F'.
 */
public final class FacetsToFaces {
  /** Once its rows have this many items, a task leaves its remaining facets to new tasks. */
  private static final int MAX_ITEMS_PER_TASK = 1 << 14;

  /** The number of facets that each of the first tasks is given. */
  private static final int FACETS_PER_TASK = 256;

  private record Workspace(MaximalIntersections intersections, RowSplitter splitter) {}

  private record PackedFacet(ItemSet facet, List<Row> rows) {}

  private record FacetRange(SetFamily facets, int from, int to)
      implements Task<Workspace, List<PackedFacet>> {
    @Override
    public Outcome<Workspace, List<PackedFacet>> run(Workspace workspace) {
      List<PackedFacet> packed = new ArrayList<>();
      long items = 0;
      int next = from;
      for (; next < to && items < MAX_ITEMS_PER_TASK; next++) {
        ItemSet facet = facets.get(next);
        List<Row> rows =
            workspace.splitter().rows(facet, workspace.intersections().complements(next));
        packed.add(new PackedFacet(facet, rows));
        items += (long) rows.size() * facet.size();
      }
      return new Outcome<>(packed, 8 * items, ranges(facets, next, to, next - from));
    }

    @Override
    public double progress() {
      return from / (double) facets.size();
    }
  }

  private FacetsToFaces() {}

  /**
   * Packs the facets, of which none may hold another, in an order that gives few rows: longest
   * first, and then lexicographically. That is best when items are numbered by descending count.
   */
  public static void compress(SetFamily facets, int threads, Budget budget, FacetSink sink) {
    List<ItemSet> sorted = new ArrayList<>(facets.asList());
    sorted.sort((a, b) -> a.size() != b.size() ? b.size() - a.size() : a.compareTo(b));
    pack(SetFamily.of(facets.universe(), sorted), threads, budget, sink);
  }

  /** Packs the facets, of which none may hold another, in the order given. */
  public static void inOrder(List<ItemSet> facets, Budget budget, FacetSink sink) {
    int universe = facets.stream().flatMapToInt(ItemSet::stream).max().orElse(0) + 1;
    pack(SetFamily.of(universe, facets), 1, budget, sink);
  }

  /** The rows of the subsets of the facet that hold one of the generators. */
  public static List<Row> rows(ItemSet facet, List<ItemSet> generators, Budget budget) {
    long[] bits =
        generators.stream().flatMapToLong(one -> Arrays.stream(FacetBits.of(facet, one))).toArray();
    return new RowSplitter(budget).rows(facet, bits, bits.length);
  }

  private static void pack(SetFamily facets, int threads, Budget budget, FacetSink sink) {
    VerticalLayout layout = new VerticalLayout(facets);
    new Scheduler<Workspace, List<PackedFacet>>(
            threads,
            () -> new Workspace(new MaximalIntersections(layout), new RowSplitter(budget)),
            budget)
        .run(
            ranges(facets, 0, facets.size(), FACETS_PER_TASK),
            packed -> {
              packed.forEach(one -> sink.accept(one.facet(), FacetSink.NO_COUNT, one.rows()));
              return true;
            });
  }

  private static List<FacetRange> ranges(SetFamily facets, int from, int to, int length) {
    List<FacetRange> ranges = new ArrayList<>();
    for (int start = from; start < to; start += length) {
      ranges.add(new FacetRange(facets, start, Math.min(to, start + length)));
    }
    return ranges;
  }
}
