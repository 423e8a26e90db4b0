package dev.wildset.engine.spark;

import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.SparkProvider;
import dev.wildset.engine.Transactions;
import dev.wildset.input.InputLimits;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SharedSource;
import dev.wildset.input.sql.SqlSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A source on the executors of a Spark. Closing it frees them, and stops a Spark that it started.
 */
public final class SparkEngine implements Engine {
  private final SparkLease lease;
  private final Cluster cluster;
  private final ShardedSource shards;
  private final Consumer<String> onStage;
  private final boolean isGrouped;
  private final boolean mayReadAgain;
  private final long statements;
  private final long maxFacets;
  private ReadSummary reading;

  /** The service that {@code Engines} finds. */
  public static final class Provider implements SparkProvider {
    public Provider() {}

    @Override
    public Engine read(OrderLines lines, Setup setup, EngineRequest request) {
      request.onStage().accept("Starting Spark");
      SparkLease lease = new SparkLease(setup, request.budget());
      Cluster cluster = null;
      try {
        cluster = new Cluster(lease.spark(), setup.properties(), request.budget());
        request.onStage().accept("Reading");
        return new SparkEngine(lease, cluster, lines, setup, request.onStage());
      } catch (RuntimeException | Error e) {
        try (lease) {
          Optional.ofNullable(cluster).ifPresent(Cluster::close);
        }
        throw e;
      }
    }
  }

  private SparkEngine(
      SparkLease lease,
      Cluster cluster,
      OrderLines lines,
      SparkProvider.Setup setup,
      Consumer<String> onStage) {
    this.onStage = onStage;
    maxFacets = setup.maxFacets();
    this.lease = lease;
    this.cluster = cluster;
    Source source = lines.source();
    isGrouped = source.isGrouped();
    TransactionShard.Limits limits =
        new TransactionShard.Limits(source.name(), InputLimits.of(source), source.maxBasketSize());
    SharedSource shared =
        lines instanceof SqlSource sql
            ? setup
                .sourceLogin()
                .flatMap(one -> sql.share(one, cluster.tasks(), cluster.budget()))
                .orElse(null)
            : null;
    if (shared == null) {
      DriverUpload upload = new DriverUpload(cluster, lines);
      shards = ShardedSource.read(cluster, upload.chunks(), Integer.MAX_VALUE, limits);
      reading = upload.reading();
    } else {
      shards =
          ShardedSource.read(
              cluster, SliceReader.read(cluster, shared), cluster.connections(), limits);
      reading = ((SqlSource) lines).reading();
    }
    reading = shards.warn(reading, source.maxBasketSize());
    statements = shared == null ? 0 : shared.slices().size();
    // On one machine, the executor cannot be lost without the driver.
    mayReadAgain = shared != null && !cluster.spark().isLocal() && !shards.isCheckpointed();
  }

  @Override
  public List<String> segments() {
    return isGrouped ? shards.segments() : List.of("");
  }

  @Override
  public int size(String segment) {
    return shards.size(segment);
  }

  @Override
  public Transactions open(String segment) {
    SparkTransactions data =
        new SparkTransactions(
            new SegmentBlocks(cluster.nested(), shards, segment),
            reading.description(),
            maxFacets,
            onStage);
    reading = reading.withLookalikes(data.names(1));
    return data;
  }

  @Override
  public ReadSummary reading() {
    return reading;
  }

  @Override
  public long statements() {
    return statements;
  }

  @Override
  public boolean mayReadAgain() {
    return mayReadAgain;
  }

  @Override
  public void close() {
    try (lease) {
      cluster.close();
    }
  }
}
