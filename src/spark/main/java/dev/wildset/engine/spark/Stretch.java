package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.facets.PackedFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.SearchTotals;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Some facets of a result, which yield their rows without any other stretch. */
interface Stretch extends Serializable {
  /** Less than this is not worth a task of its own. */
  int FEWEST_BYTES = 1 << 16;

  /** Passes on the facets with their rows, the same in the same order every time. */
  void emit(Budget budget, FacetSink sink);

  /** A whole result that is yet to be searched for. */
  record Whole(SetFamily transactions, int minCount, Scope scope) implements Stretch {
    @Override
    public void emit(Budget budget, FacetSink sink) {
      FindAllFacets.search(transactions, minCount, scope, 1, budget, sink);
    }
  }

  /** The last generator of some facets, and all their earlier ones, as {@link PackedFacets}. */
  record Generators(List<byte[]> earlier, List<byte[]> last) implements Stretch {
    @Override
    public void emit(Budget budget, FacetSink sink) {
      PackedFacets.assemble(Stream.concat(earlier.stream(), last.stream()).toList(), budget, sink);
    }

    private static Stretch join(List<Generators> all) {
      return new Generators(
          all.stream().flatMap(some -> some.earlier.stream()).toList(),
          all.stream().flatMap(some -> some.last.stream()).toList());
    }
  }

  /** Brings the generators of each facet together, from pages that have this many bytes in all. */
  static JavaRDD<Stretch> gather(Cluster cluster, List<JavaRDD<byte[]>> pages, long bytes) {
    long mostBytes = Math.max(FEWEST_BYTES, 2 * cluster.partSize());
    int forCores = Math.min(cluster.tasks(), Shuffle.partitionsFor(bytes, FEWEST_BYTES));
    int stretches = Math.max(forCores, Shuffle.partitionsFor(bytes, mostBytes));
    JavaRDD<byte[]> all = pages.stream().reduce(JavaRDD::union).orElseThrow().coalesce(forCores);
    return Shuffle.deliver(
            all.mapPartitions(some -> new ByFacet(stretches).over(some, 2 * mostBytes)), stretches)
        .map(Generators::join);
  }

  /** Sorts generators into stretches by the hash of their facet. */
  final class ByFacet implements Batcher<byte[], Shuffle.Addressed<Generators>> {
    /** For each stretch, its earlier generators and then its last ones. */
    private final PackedFacets[] places;

    private long bytes;

    private ByFacet(int stretches) {
      places = new PackedFacets[2 * stretches];
      Arrays.setAll(places, place -> new PackedFacets());
    }

    @Override
    public void add(byte[] page) {
      // The table that assembles a stretch goes by the highest bits, so those must stay varied.
      int stretches = places.length / 2;
      PackedFacets.sort(
          page, (hash, isLast) -> places[2 * ((hash >>> 4) % stretches) + (isLast ? 1 : 0)]);
      bytes += page.length;
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public List<Shuffle.Addressed<Generators>> drain() {
      List<Shuffle.Addressed<Generators>> all =
          IntStream.range(0, places.length / 2)
              .filter(to -> places[2 * to].bytes() + places[2 * to + 1].bytes() > 0)
              .mapToObj(
                  to ->
                      new Shuffle.Addressed<>(
                          to, new Generators(places[2 * to].pages(), places[2 * to + 1].pages())))
              .toList();
      Arrays.setAll(places, place -> new PackedFacets());
      bytes = 0;
      return all;
    }
  }

  /** The totals of each stretch. One that exceeds the limit stops there, and says only that. */
  static List<SearchTotals> totals(Cluster cluster, JavaRDD<Stretch> stretches, long maxFacets) {
    return cluster.collect(stretches.map(stretch -> stretch.totals(maxFacets)));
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
