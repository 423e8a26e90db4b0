package dev.wildset.engine.spark;

import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.sql.SharedSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;

/** Brings a source into Spark as {@link Chunk}s. */
final class Sources {
  private Sources() {}

  /** Has the executors read the slices of a table or query, a partition each. */
  static JavaRDD<Chunk> read(Cluster cluster, SharedSource source) {
    int slices = source.slices().size();
    Broadcast<SharedSource> shared = cluster.spark().broadcast(source);
    return cluster
        .spark()
        .parallelize(IntStream.range(0, slices).boxed().toList(), slices)
        .flatMap(slice -> read(shared.value(), slice));
  }

  /**
   * Reads on the driver what only the driver can reach. Each chunk is handed to Spark as soon as it
   * is full, and Spark moves them to the driver's disk as its heap fills.
   */
  static final class Upload {
    private final Cluster cluster;
    private final List<Broadcast<Chunk>> chunks = new ArrayList<>();
    private final ReadSummary reading;

    Upload(Cluster cluster, OrderLines lines) {
      this.cluster = cluster;
      Chunk.Recorder recorder =
          new Chunk.Recorder(chunk -> chunks.add(cluster.spark().broadcast(chunk)));
      reading = lines.read(recorder, cluster.budget());
      recorder.flush();
    }

    ReadSummary reading() {
      return reading;
    }

    JavaRDD<Chunk> chunks() {
      int needed =
          Shuffle.partitionsFor((long) Chunk.CHARS * chunks.size(), 4 * cluster.partSize());
      int partitions = Math.min(chunks.size(), Math.max(cluster.tasks(), needed));
      return cluster.spark().parallelize(chunks, Math.max(1, partitions)).map(Broadcast::value);
    }
  }

  private static Iterator<Chunk> read(SharedSource source, int slice) {
    SharedSource.Cursor cursor = source.open(slice, Cluster.taskBudget());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
    Iterator<Chunk> chunks = Chunk.reading(cursor::fetch);
    boolean[] isOpen = {true};
    return Batcher.flatten(
        () -> isOpen[0],
        () -> {
          if (chunks.hasNext()) {
            return List.of(chunks.next());
          }
          isOpen[0] = false;
          cursor.close();
          return List.of(Chunk.leavingOut(cursor.withoutId()));
        });
  }
}
