package dev.wildset.engine.spark;

import dev.wildset.input.sql.SharedSource;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;

/** Has the executors read a table or query from the database. */
final class SliceReader {
  private SliceReader() {}

  /** The order lines, with a partition for each slice of the source. */
  static JavaRDD<LineChunk> read(Cluster cluster, SharedSource source) {
    int slices = source.slices().size();
    Broadcast<SharedSource> shared = cluster.spark().broadcast(source);
    return cluster
        .spark()
        .parallelize(IntStream.range(0, slices).boxed().toList(), slices)
        .flatMap(slice -> read(shared.value(), slice));
  }

  private static Iterator<LineChunk> read(SharedSource source, int slice) {
    SharedSource.Cursor cursor = source.open(slice, Cluster.taskBudget());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> cursor.close());
    Iterator<LineChunk> chunks = LineChunk.reading(cursor::fetch);
    boolean[] isOpen = {true};
    return Batcher.flatten(
        () -> isOpen[0],
        () -> {
          if (chunks.hasNext()) {
            return List.of(chunks.next());
          }
          isOpen[0] = false;
          cursor.close();
          return List.of(LineChunk.leavingOut(cursor.withoutId()));
        });
  }
}
