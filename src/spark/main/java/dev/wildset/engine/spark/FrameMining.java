package dev.wildset.engine.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.core.findings.Fisher;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.engine.SearchTotals;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import dev.wildset.input.TransactionSink;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructType;

/** The search on a frame, and its result as frames whose items are text. */
public final class FrameMining implements AutoCloseable {
  private final SparkSession session;
  private final Cluster cluster;
  private final SegmentBlocks blocks;
  private final int minCount;
  private final int maxSize;
  private final JavaRDD<FacetStretch> stretches;
  private final SearchTotals totals;
  private final Broadcast<List<String>> names;

  /**
   * Reads and searches.
   *
   * @param frame a column of arrays of text, or else two of text: the id and an item
   * @param threshold gives the count that an itemset needs, from the number of transactions
   * @param partitions 0 for one on each core
   */
  public FrameMining(Dataset<Row> frame, IntUnaryOperator threshold, int maxSize, int partitions) {
    this.maxSize = maxSize;
    session = frame.sparkSession();
    Map<String, String> settings = new HashMap<>();
    for (String name : List.of(Cluster.PARTITIONS, Cluster.PART_SIZE, Cluster.SLICE_MILLIS)) {
      settings.put(name, session.conf().get(name, ""));
    }
    if (partitions > 0) {
      settings.put(Cluster.PARTITIONS, Integer.toString(partitions));
    }
    cluster = new Cluster(new JavaSparkContext(session.sparkContext()), settings, Budget.UNLIMITED);
    try {
      // Rows in Spark's own form save planning the query twice, and converting every value.
      JavaRDD<LineChunk> chunks =
          frame
              .queryExecution()
              .toRdd()
              .toJavaRDD()
              .mapPartitions(rows -> LineChunk.reading(sink -> read(rows, sink)));
      JavaRDD<LineChunk> some =
          chunks.getNumPartitions() > 0 ? chunks : cluster.spark().parallelize(List.of(), 1);
      TransactionShard.Limits limits =
          new TransactionShard.Limits("The frame", InputLimits.DEFAULT, Integer.MAX_VALUE);
      ShardedSource source =
          frame.columns().length == 1
              ? ShardedSource.readWithoutIds(cluster, some, limits)
              : ShardedSource.read(cluster, some, Integer.MAX_VALUE, limits);
      blocks = new SegmentBlocks(cluster, source, "");
      minCount = threshold.applyAsInt(blocks.size());
      stretches =
          new SearchRounds(cluster, blocks, minCount, new Scope(ItemSet.EMPTY, maxSize)).search();
      totals =
          FacetStretch.totals(cluster, stretches, Long.MAX_VALUE).stream()
              .reduce(SearchTotals.NONE, SearchTotals::plus);
      names = cluster.spark().broadcast(List.copyOf(blocks.names(minCount)));
    } catch (RuntimeException | Error e) {
      cluster.close();
      throw e;
    }
  }

  public SearchTotals totals() {
    return totals;
  }

  /** The columns items and freq. */
  public Dataset<Row> facets() {
    Broadcast<List<String>> byItem = names;
    JavaRDD<Row> rows =
        stretches
            .flatMap(FrameMining::found)
            .map(found -> RowFactory.create(named(found.facet(), byItem), (long) found.count()));
    return session.createDataFrame(
        rows, new StructType().add("items", createArrayType(StringType)).add("freq", LongType));
  }

  /** The columns facet, required, optional, groups and, as text, itemsets. */
  public Dataset<Row> rows() {
    Broadcast<List<String>> byItem = names;
    JavaRDD<Row> rows =
        stretches
            .flatMap(FrameMining::found)
            .flatMap(
                found ->
                    found.rows().stream()
                        .map(
                            row ->
                                RowFactory.create(
                                    named(found.facet(), byItem),
                                    named(row.required(), byItem),
                                    named(row.optional(), byItem),
                                    row.groups().stream()
                                        .map(group -> named(group, byItem))
                                        .toArray(String[][]::new),
                                    row.itemsets().toString()))
                        .iterator());
    ArrayType items = createArrayType(StringType);
    return session.createDataFrame(
        rows,
        new StructType()
            .add("facet", items)
            .add("required", items)
            .add("optional", items)
            .add("groups", createArrayType(items))
            .add("itemsets", StringType));
  }

  /** The columns item, other, freq, support, confidence, lift and p_value, both ways round. */
  public Dataset<Row> pairs() {
    int items = maxSize < 2 ? 0 : blocks.items(minCount);
    PairRows pairs = new PairRows(names, blocks.counts(items), blocks.size());
    StructType columns =
        new StructType().add("item", StringType).add("other", StringType).add("freq", LongType);
    for (String measure : List.of("support", "confidence", "lift", "p_value")) {
      columns = columns.add(measure, DoubleType);
    }
    return session.createDataFrame(
        PartnerCounts.of(blocks, items, minCount).flatMap(pairs::of), columns);
  }

  @Override
  public void close() {
    cluster.close();
  }

  private record Found(ItemSet facet, int count, List<dev.wildset.core.rows.Row> rows) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PairRows(Broadcast<List<String>> names, int[] counts, int transactions)
      implements Serializable {
    Iterator<Row> of(PartnerCounts partners) {
      List<Row> rows = new ArrayList<>();
      for (int at = 0; at < partners.items().length; at++) {
        int other = partners.items()[at];
        int both = partners.counts()[at];
        double pValue = Fisher.pValue(both, counts[partners.item()], counts[other], transactions);
        rows.add(row(partners.item(), other, both, pValue));
        rows.add(row(other, partners.item(), both, pValue));
      }
      return rows.iterator();
    }

    private Row row(int item, int other, long both, double pValue) {
      double confidence = (double) both / counts[item];
      return RowFactory.create(
          names.value().get(item),
          names.value().get(other),
          both,
          (double) both / transactions,
          confidence,
          confidence * transactions / counts[other],
          pValue);
    }
  }

  private static Iterator<Found> found(FacetStretch stretch) {
    List<Found> found = new ArrayList<>();
    stretch.emit(
        Cluster.taskBudget(), (facet, count, rows) -> found.add(new Found(facet, count, rows)));
    return found.iterator();
  }

  private static String[] named(ItemSet set, Broadcast<List<String>> names) {
    return set.stream().mapToObj(names.value()::get).sorted(Names.ORDER).toArray(String[]::new);
  }

  /** Passes on the next row, if there is one. A line without an id is left out. */
  private static boolean read(Iterator<InternalRow> rows, TransactionSink sink) {
    if (!rows.hasNext()) {
      return false;
    }
    InternalRow row = rows.next();
    if (row.numFields() == 1) {
      sink.transaction(null, null);
      if (!row.isNullAt(0)) {
        ArrayData items = row.getArray(0);
        for (int at = 0; at < items.numElements(); at++) {
          textAt(items, at).ifPresent(sink::item);
        }
      }
    } else {
      textAt(row, 0)
          .ifPresent(
              id -> {
                sink.transaction(null, id);
                textAt(row, 1).ifPresent(sink::item);
              });
    }
    return true;
  }

  private static Optional<CharSlice> textAt(SpecializedGetters values, int at) {
    String text = values.isNullAt(at) ? "" : values.getUTF8String(at).toString();
    return text.isEmpty() ? Optional.empty() : Optional.of(CharSlice.of(text));
  }
}
