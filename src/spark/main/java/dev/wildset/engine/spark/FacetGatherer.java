package dev.wildset.engine.spark;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.PackedFacets;
import dev.wildset.core.rows.FacetSink;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Sorts generators into stretches by the hash of their facet. */
final class FacetGatherer implements Batcher<byte[], Shuffle.Addressed<FacetGatherer.Generators>> {
  /** Less than this is not worth a task of its own. */
  private static final int FEWEST_BYTES = 1 << 16;

  /** For each stretch, its earlier generators and then its last ones. */
  private final PackedFacets[] places;

  private long bytes;

  /**
   * Pages of {@link PackedFacets}: {@code last} has the last generator of each facet, and {@code
   * earlier} all its others.
   */
  record Generators(List<byte[]> earlier, List<byte[]> last) implements FacetStretch {
    @Override
    public void emit(Budget budget, FacetSink sink) {
      PackedFacets.assemble(Stream.concat(earlier.stream(), last.stream()).toList(), budget, sink);
    }

    private static FacetStretch join(List<Generators> all) {
      return new Generators(
          all.stream().flatMap(some -> some.earlier.stream()).toList(),
          all.stream().flatMap(some -> some.last.stream()).toList());
    }
  }

  private FacetGatherer(int stretches) {
    places = new PackedFacets[2 * stretches];
    Arrays.setAll(places, place -> new PackedFacets());
  }

  /** Brings the generators of each facet together, from pages that have this many bytes in all. */
  static JavaRDD<FacetStretch> gather(Cluster cluster, List<JavaRDD<byte[]>> pages, long bytes) {
    // Unpacked into a hash table, the generators of a stretch take up to ten times as much.
    long mostBytes = Math.max(FEWEST_BYTES, cluster.partSize());
    int forCores = Math.min(cluster.tasks(), Shuffle.partitionsFor(bytes, FEWEST_BYTES));
    int stretches = Math.max(forCores, Shuffle.partitionsFor(bytes, mostBytes));
    JavaRDD<byte[]> found = pages.stream().reduce(JavaRDD::union).orElseThrow();
    JavaRDD<byte[]> all = found.getNumPartitions() > forCores ? found.coalesce(forCores) : found;
    return Shuffle.deliver(
            all.mapPartitions(some -> new FacetGatherer(stretches).over(some, 4 * mostBytes)),
            stretches)
        .map(Generators::join);
  }

  @Override
  public void add(byte[] page) {
    // The hash table that assembles a stretch uses the highest bits, so they must vary in it.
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
