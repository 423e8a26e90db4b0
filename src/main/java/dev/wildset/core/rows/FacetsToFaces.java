package dev.wildset.core.rows;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.Task;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.MaximalIntersections;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * Packs all subsets of some facets into disjoint rows (Wild, sections 2 and 5.2). The faces that
 * are new in facet F are the subsets of F that meet F \ F' for every earlier facet F'.
 */
public final class FacetsToFaces {
  /** The items in all the rows of a task, after which it leaves its other facets to new tasks. */
  private static final int QUANTUM = 1 << 14;

  /** The facets that a task starts with. */
  private static final int FACETS_AT_ONCE = 256;

  private record Tools(MaximalIntersections traces, RowSplitter splitter) {}

  private record Packed(ItemSet facet, List<Row> rows) {}

  private record Range(SetFamily facets, int from, int to) implements Task<Tools, List<Packed>> {
    @Override
    public Outcome<Tools, List<Packed>> run(Tools tools) {
      List<Packed> packed = new ArrayList<>();
      long items = 0;
      int next = from;
      for (; next < to && items < QUANTUM; next++) {
        ItemSet facet = facets.get(next);
        List<Row> rows = tools.splitter().rows(facet, tools.traces().complements(next));
        packed.add(new Packed(facet, rows));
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
   * Takes the facets, of which none may hold another, in an order that gives few rows: longest
   * first, and then lexicographically. That is best when items are numbered by descending count.
   */
  public static void compress(SetFamily facets, int threads, Budget budget, FacetSink sink) {
    List<ItemSet> sorted = new ArrayList<>(facets.asList());
    sorted.sort((a, b) -> a.size() != b.size() ? b.size() - a.size() : a.compareTo(b));
    pack(SetFamily.of(facets.universe(), sorted), threads, budget, sink);
  }

  /** Takes the facets, of which none may hold another, in the order given. */
  public static void inOrder(List<ItemSet> facets, Budget budget, FacetSink sink) {
    int universe = facets.stream().flatMapToInt(ItemSet::stream).max().orElse(0) + 1;
    pack(SetFamily.of(universe, facets), 1, budget, sink);
  }

  /** The rows of the subsets of the facet that hold one of the generators. */
  public static List<Row> rows(ItemSet facet, List<ItemSet> generators, Budget budget) {
    FacetGenerators all = new FacetGenerators(facet);
    generators.forEach(generator -> all.add(FacetBits.of(facet, generator), 0));
    return new RowSplitter(budget).rows(all);
  }

  private static void pack(SetFamily facets, int threads, Budget budget, FacetSink sink) {
    VerticalLayout layout = new VerticalLayout(facets);
    new Scheduler<Tools, List<Packed>>(
            threads,
            () -> new Tools(new MaximalIntersections(layout), new RowSplitter(budget)),
            budget)
        .run(
            ranges(facets, 0, facets.size(), FACETS_AT_ONCE),
            packed -> {
              packed.forEach(one -> sink.accept(one.facet(), FacetSink.NO_COUNT, one.rows()));
              return true;
            });
  }

  private static List<Range> ranges(SetFamily facets, int from, int to, int length) {
    List<Range> ranges = new ArrayList<>();
    for (int start = from; start < to; start += length) {
      ranges.add(new Range(facets, start, Math.min(to, start + length)));
    }
    return ranges;
  }
}
