package dev.wildset.engine.spark;

import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * Reads a source that only the driver can reach, such as a local file. Each chunk is handed to
 * Spark as soon as it is full, and Spark moves them to the driver's disk as its heap fills.
 */
final class DriverUpload {
  private final Cluster cluster;
  private final List<Broadcast<LineChunk>> chunks = new ArrayList<>();
  private final ReadSummary reading;

  DriverUpload(Cluster cluster, OrderLines lines) {
    this.cluster = cluster;
    LineChunk.Recorder recorder =
        new LineChunk.Recorder(chunk -> chunks.add(cluster.spark().broadcast(chunk)));
    reading = lines.read(recorder, cluster.budget());
    recorder.flush();
  }

  ReadSummary reading() {
    return reading;
  }

  JavaRDD<LineChunk> chunks() {
    int needed =
        Shuffle.partitionsFor((long) LineChunk.CHARS * chunks.size(), 4 * cluster.partSize());
    int partitions = Math.min(chunks.size(), Math.max(cluster.tasks(), needed));
    return cluster.spark().parallelize(chunks, Math.max(1, partitions)).map(Broadcast::value);
  }
}
