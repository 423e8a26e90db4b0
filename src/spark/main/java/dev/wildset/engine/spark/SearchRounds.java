package dev.wildset.engine.spark;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.PackedFacets;
import dev.wildset.core.facets.generators.Part;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The search for the facets, in rounds of tasks that each work for about the same time. */
final class SearchRounds {
  /** Transactions with up to this many items in all are cheap to copy to every task. */
  private static final long ALWAYS_COPIED = 1 << 20;

  /**
   * The search time that a task gets for each item shuffled to it: about ten times what the shuffle
   * took.
   */
  private static final int NANOS_PER_SHUFFLED = 300;

  /** With this many generators, and this many for each facet, the data is too wide for parts. */
  private static final long WIDE_GENERATORS = 1 << 20;

  private static final int WIDE_RATIO = 256;

  /** The first round is dealt evenly, so it can be this many times as long as the shortest. */
  private static final int FIRST_ROUND_FACTOR = 5;

  private static final long LONGEST_SLICE = TimeUnit.SECONDS.toNanos(30);

  private final SegmentBlocks blocks;
  private final Cluster cluster;
  private final int minCount;
  private final Scope scope;
  private final int universe;
  private final int tasks;
  private final List<JavaRDD<byte[]>> pages = new ArrayList<>();
  private int rounds;
  private long generators;
  private long facets;
  private long bytes;

  /** What the search finds stays cached until the cluster is closed. */
  SearchRounds(Cluster cluster, SegmentBlocks blocks, int minCount, Scope scope) {
    this.cluster = cluster;
    this.blocks = blocks;
    this.minCount = minCount;
    this.scope = scope;
    universe = blocks.items(minCount);
    tasks = cluster.tasks();
  }

  /** Searches, and returns the result with one stretch in each partition. */
  JavaRDD<FacetStretch> search() {
    try (Cluster searching = cluster.nested()) {
      Complex frequent = new SparkComplex(searching, blocks, blocks.frequent(minCount));
      int count = frequent.count(scope.containing());
      if (count == Complex.NOT_A_FACE) {
        return cluster.spark().emptyRDD();
      }
      long occurrences = blocks.occurrences(universe);
      boolean fits = blocks.fitInOneTask(universe);
      // The memory engine has better ways than this search for these two kinds of data.
      if (fits && (minCount == 1 || occurrences / blocks.size() > blocks.size())) {
        return inOneTask();
      }
      Part whole = Part.above(scope.containing(), count, blocks.size() + occurrences);
      // A long transaction would be routed to most tasks anyway, and again in every round.
      boolean isCopied =
          fits && (occurrences <= ALWAYS_COPIED || 4 * occurrences >= (long) tasks * blocks.size());
      JavaRDD<SetFamily> copies = isCopied ? searching.cache(blocks.copies(universe, tasks)) : null;
      List<Part> parts = isCopied ? whole.cut(tasks) : splitLarge(whole, frequent);
      for (long slice = FIRST_ROUND_FACTOR * cluster.sliceNanos(); !parts.isEmpty(); ) {
        List<SearchTask.Report> reports = round(parts, copies, slice);
        if (fits && generators > WIDE_GENERATORS && generators > WIDE_RATIO * facets) {
          return inOneTask();
        }
        parts = rest(reports);
        cluster.budget().progress(1 - parts.stream().mapToDouble(Part::share).sum());
        // Long rounds have less overhead, and short ones leave cores idle for less time.
        long busy = reports.stream().filter(report -> !report.rest().isEmpty()).count();
        slice =
            busy >= 0.9 * tasks
                ? Math.min(LONGEST_SLICE, 2 * slice)
                : Math.max(cluster.sliceNanos(), slice / 2);
      }
      return FacetGatherer.gather(cluster, pages, bytes);
    }
  }

  private JavaRDD<FacetStretch> inOneTask() {
    int threshold = minCount;
    Scope wanted = scope;
    return blocks.copies(universe, 1).map(all -> new FacetStretch.Whole(all, threshold, wanted));
  }

  private List<Part> splitLarge(Part whole, Complex frequent) {
    LargePartSplitter large = new LargePartSplitter(blocks, frequent, minCount, scope);
    List<Part> parts = large.split(whole);
    PackedFacets found = large.found();
    pages.add(cluster.spark().parallelize(found.pages(), 1));
    add(new SearchTask.Report(List.of(), found.generators(), found.facets(), found.bytes()));
    return parts;
  }

  /** Runs one round, on copies of all transactions if there are any. */
  private List<SearchTask.Report> round(
      List<Part> parts, @Nullable JavaRDD<SetFamily> copies, long slice) {
    List<List<Part>> dealt =
        copies == null
            ? PartAssignment.bySize(parts, tasks, cluster.partSize())
            : PartAssignment.inTurn(parts, tasks);
    JavaRDD<SetFamily> data =
        copies == null
            ? TransactionRouter.route(blocks, dealt, scope.containing(), universe)
            : copies;
    long mostBytes = 8 * cluster.partSize();
    SearchTask task =
        new SearchTask(
            minCount, scope.maxSize(), slice, copies == null ? NANOS_PER_SHUFFLED : 0, mostBytes);
    JavaRDD<SearchTask.Outcome> outcomes =
        cluster.cache(
            cluster
                .spark()
                .parallelize(dealt, dealt.size())
                .zipPartitions(
                    data, (own, sets) -> List.of(task.run(own.next(), sets.next())).iterator()),
            // A large result would fill the heap, which making its rows needs.
            bytes < tasks * mostBytes ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.DISK_ONLY());
    outcomes.setName("Wildset search, round " + ++rounds);
    List<SearchTask.Report> reports = cluster.collect(outcomes, SearchTask.Outcome::report);
    pages.add(outcomes.flatMap(outcome -> outcome.pages().iterator()));
    reports.forEach(this::add);
    return reports;
  }

  private void add(SearchTask.Report report) {
    generators += report.generators();
    facets += report.facets();
    bytes += report.bytes();
    cluster.budget().found(facets);
  }

  /**
   * What is left, with one part for each generator. Short faces come first: their parts are the
   * largest, so they are split early, and the small ones fill the last rounds.
   */
  private static List<Part> rest(List<SearchTask.Report> reports) {
    Map<ItemSet, Part> byFace = new LinkedHashMap<>();
    reports.forEach(
        report -> report.rest().forEach(part -> byFace.merge(part.face(), part, Part::plus)));
    return byFace.values().stream()
        .sorted(Comparator.comparingInt(part -> part.face().size()))
        .toList();
  }
}
