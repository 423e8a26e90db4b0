package dev.wildset.engine.spark;

import dev.wildset.core.facets.generators.Part;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Copies each transaction to every task that has a part whose face it holds, once to each. */
final class TransactionRouter implements Batcher<SetFamily, Shuffle.Addressed<SetFamily>> {
  private final FaceIndex index;
  private final int[] taskByFace;
  private final int universe;
  private final SetFamily.@Nullable Builder[] gathered;
  private long bytes;

  private TransactionRouter(List<List<ItemSet>> facesByTask, ItemSet common, int universe) {
    this.universe = universe;
    index = new FaceIndex(facesByTask.stream().flatMap(List::stream).toList(), common, universe);
    taskByFace =
        IntStream.range(0, facesByTask.size())
            .flatMap(task -> facesByTask.get(task).stream().mapToInt(face -> task))
            .toArray();
    gathered = new SetFamily.Builder[facesByTask.size()];
  }

  /** A partition for each task, with the transactions that its parts need. */
  static JavaRDD<SetFamily> route(
      SegmentBlocks blocks, List<List<Part>> tasks, ItemSet common, int universe) {
    // Sets are much quicker to serialize as one family.
    List<SetFamily> faces =
        tasks.stream()
            .map(parts -> SetFamily.of(universe, parts.stream().map(Part::face).toList()))
            .toList();
    long batchBytes = 4 * blocks.cluster().partSize();
    JavaRDD<Shuffle.Addressed<SetFamily>> routed =
        blocks
            .withItems(universe)
            .mapPartitions(
                some ->
                    new TransactionRouter(
                            faces.stream().map(SetFamily::asList).toList(), common, universe)
                        .over(some, batchBytes));
    return Shuffle.deliver(routed, tasks.size()).map(all -> SegmentBlocks.copy(all, universe));
  }

  @Override
  public void add(SetFamily block) {
    int[] lastSet = new int[gathered.length];
    Arrays.fill(lastSet, -1);
    index.forEach(
        block,
        (set, face) -> {
          int task = taskByFace[face];
          if (lastSet[task] != set) {
            lastSet[task] = set;
            builderOf(task).addSet(block, set);
            bytes += (long) Integer.BYTES * (1 + block.end(set) - block.start(set));
          }
        });
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public List<Shuffle.Addressed<SetFamily>> drain() {
    List<Shuffle.Addressed<SetFamily>> all =
        IntStream.range(0, gathered.length)
            .filter(task -> gathered[task] != null)
            .mapToObj(task -> new Shuffle.Addressed<>(task, builderOf(task).build(universe)))
            .toList();
    Arrays.fill(gathered, null);
    bytes = 0;
    return all;
  }

  private SetFamily.Builder builderOf(int task) {
    SetFamily.Builder builder = gathered[task];
    if (builder == null) {
      builder = new SetFamily.Builder();
      gathered[task] = builder;
    }
    return builder;
  }
}
