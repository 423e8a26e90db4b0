package dev.wildset.engine.spark;

import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Names;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.TransactionSink;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * A source that has been read. Its transactions are on the executors, and the driver knows how many
 * each segment has.
 */
final class ShardedSource {
  private final JavaRDD<TransactionShard> shards;

  /** For each segment, its transactions in each partition. */
  private final SortedMap<String, int[]> sizes = new TreeMap<>(Names.ORDER);

  private final long withoutId;
  private long dropped;
  private long nameChars;

  private record ChunkSize(int chars, int starts, boolean hasIds, long withoutId)
      implements Serializable {}

  private record ShardSize(String segment, int transactions, int dropped, int nameChars)
      implements Serializable {}

  private ShardedSource(Cluster cluster, JavaRDD<TransactionShard> made, long withoutId) {
    this.withoutId = withoutId;
    shards = cluster.cache(made);
    if (cluster.spark().getCheckpointDir().isPresent()) {
      shards.checkpoint();
    }
    List<List<ShardSize>> found =
        cluster.collectByPartition(
            shards,
            Cluster.partitionsOf(shards),
            shard ->
                new ShardSize(
                    shard.segment(), shard.sets().size(), shard.dropped(), shard.names().length()));
    for (int partition = 0; partition < found.size(); partition++) {
      for (ShardSize size : found.get(partition)) {
        dropped += size.dropped();
        nameChars += size.nameChars();
        if (size.transactions() > 0) {
          sizes.computeIfAbsent(size.segment(), name -> new int[found.size()])[partition] +=
              size.transactions();
        }
      }
    }
  }

  /** Reads the chunks, at most {@code readers} partitions at a time. */
  static ShardedSource read(
      Cluster cluster, JavaRDD<LineChunk> source, int readers, TransactionShard.Limits limits) {
    try (Cluster reading = cluster.nested()) {
      JavaRDD<LineChunk> chunks = reading.cache(source);
      List<List<ChunkSize>> sizes = measure(cluster, chunks, readers);
      long withoutId = sizes.stream().flatMap(List::stream).mapToLong(ChunkSize::withoutId).sum();
      return new ShardedSource(cluster, gather(cluster, chunks, sizes, limits), withoutId);
    }
  }

  /** Reads whole transactions that need no ids, which takes one pass and keeps no text. */
  static ShardedSource readWithoutIds(
      Cluster cluster, JavaRDD<LineChunk> chunks, TransactionShard.Limits limits) {
    int[] before = new int[chunks.getNumPartitions()];
    return new ShardedSource(cluster, inPlace(cluster, chunks, before, limits), 0);
  }

  /** The segments that have a transaction, in code-point order. */
  List<String> segments() {
    return List.copyOf(sizes.keySet());
  }

  int size(String segment) {
    return checked(Arrays.stream(partitionSizes(segment)).asLongStream().sum());
  }

  int[] partitionSizes(String segment) {
    return sizes.getOrDefault(segment, new int[shards.getNumPartitions()]);
  }

  /** About what the names of all shards take, each with a count. */
  long nameBytes() {
    return 4 * nameChars;
  }

  JavaRDD<TransactionShard> of(String segment) {
    return shards.filter(shard -> shard.segment().equals(segment));
  }

  /** Adds the warnings about what was left out. */
  ReadSummary warn(ReadSummary reading, int maxBasketSize) {
    return reading.warnOfRowsWithoutId(withoutId).warnOfLargeBaskets(dropped, maxBasketSize);
  }

  /** Whether the transactions would outlast the executors without the source. */
  boolean isCheckpointed() {
    return shards.isCheckpointed();
  }

  private static List<List<ChunkSize>> measure(
      Cluster cluster, JavaRDD<LineChunk> chunks, int readers) {
    PartitionJob.Step<LineChunk, ChunkSize> sizeOf =
        chunk ->
            new ChunkSize(chunk.calls().length, chunk.starts(), chunk.hasIds(), chunk.withoutId());
    List<List<ChunkSize>> found = new ArrayList<>();
    int partitions = chunks.getNumPartitions();
    while (found.size() < partitions) {
      List<Integer> wave =
          IntStream.range(found.size(), partitions).limit(readers).boxed().toList();
      found.addAll(cluster.collectByPartition(chunks, wave, sizeOf));
      cluster.budget().progress((double) found.size() / partitions);
    }
    return found;
  }

  private static JavaRDD<TransactionShard> gather(
      Cluster cluster,
      JavaRDD<LineChunk> chunks,
      List<List<ChunkSize>> sizes,
      TransactionShard.Limits limits) {
    List<ChunkSize> all = sizes.stream().flatMap(List::stream).toList();
    if (all.stream().noneMatch(ChunkSize::hasIds)) {
      int[] before = new int[sizes.size() + 1];
      for (int partition = 0; partition < sizes.size(); partition++) {
        before[partition + 1] =
            checked(
                before[partition]
                    + sizes.get(partition).stream().mapToLong(ChunkSize::starts).sum());
      }
      return inPlace(cluster, chunks, before, limits);
    }
    // The lines of a transaction may lie anywhere, so they are brought together by its id.
    long batchBytes = batchBytes(cluster);
    long chars = all.stream().mapToLong(ChunkSize::chars).sum();
    int partitions =
        Math.max(
            Math.min(cluster.tasks(), Shuffle.partitionsFor(chars, LineChunk.CHARS)),
            Shuffle.partitionsFor(chars, Math.max(LineChunk.CHARS, batchBytes / Character.BYTES)));
    return Shuffle.deliver(
            chunks.mapPartitions(some -> new ById(partitions).over(some, batchBytes / 2)),
            partitions)
        .flatMap(
            some -> new TransactionShard.Builder(limits, 0).over(some.iterator(), Long.MAX_VALUE));
  }

  /** Shards of chunks that hold whole transactions, given how many come before each partition. */
  private static JavaRDD<TransactionShard> inPlace(
      Cluster cluster, JavaRDD<LineChunk> chunks, int[] before, TransactionShard.Limits limits) {
    long batchBytes = batchBytes(cluster);
    return chunks.mapPartitionsWithIndex(
        (partition, some) ->
            new TransactionShard.Builder(limits, before[partition]).over(some, batchBytes),
        false);
  }

  private static long batchBytes(Cluster cluster) {
    return 8 * cluster.partSize();
  }

  private static int checked(long transactions) {
    if (transactions >= Integer.MAX_VALUE) {
      throw limit(
          "The source has %,d transactions, and a result can have %,d. Choose fewer with --where.",
          transactions, Integer.MAX_VALUE - 1);
    }
    return (int) transactions;
  }

  /** Sorts lines into partitions by the hash of their id. */
  private static final class ById
      implements Batcher<LineChunk, Shuffle.Addressed<LineChunk>>, TransactionSink {
    private final List<Shuffle.Addressed<LineChunk>> full = new ArrayList<>();
    private final List<LineChunk.Recorder> recorders;
    private LineChunk.Recorder current;
    private long bytes;

    ById(int partitions) {
      recorders =
          IntStream.range(0, partitions)
              .mapToObj(
                  to ->
                      new LineChunk.Recorder(chunk -> full.add(new Shuffle.Addressed<>(to, chunk))))
              .toList();
      current = recorders.get(0);
    }

    @Override
    public void add(LineChunk chunk) {
      chunk.replay(this);
      bytes += (long) Character.BYTES * chunk.calls().length;
    }

    @Override
    public void transaction(@Nullable CharSlice group, @Nullable CharSlice id) {
      int hash = 0;
      for (int at = 0; at < Objects.requireNonNull(id).length(); at++) {
        hash = (hash + id.charAt(at)) * 0x9E3779B1;
      }
      current = recorders.get((int) ((Integer.toUnsignedLong(hash) * recorders.size()) >>> 32));
      current.transaction(group, id);
    }

    @Override
    public void item(CharSlice name) {
      current.item(name);
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public List<Shuffle.Addressed<LineChunk>> drain() {
      recorders.forEach(LineChunk.Recorder::flush);
      List<Shuffle.Addressed<LineChunk>> all = List.copyOf(full);
      full.clear();
      bytes = 0;
      return all;
    }
  }
}
