package dev.wildset.store.write;

import static dev.wildset.store.generated.Tables.STORED_RUN;

import dev.wildset.core.patterns.Rule;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Batch;
import dev.wildset.db.SortedNames;
import dev.wildset.input.Dataset;
import dev.wildset.store.Store;
import dev.wildset.store.layout.LayoutWriter;
import dev.wildset.store.layout.StoredLayout;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.WriterThreads.Lane;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes one result as it is found. Call {@link #start}, pass the facets and any other patterns,
 * and call {@link #finish}, all on one thread at a time. A failed write is thrown by a later call.
 */
public final class ResultWriter implements FacetSink {
  /** With fewer frequent items than this, each is in so many facets that an index cannot pay. */
  private static final int ITEMS_WORTH_AN_INDEX = 1000;

  private final Store store;
  private final WriterThreads lanes;
  private final int runId;
  private final Consumer<Run.Written> whenFinished;
  private final Map<Field<?>, @Nullable Object> columns = new HashMap<>();
  private final Map<DataTable, TableWriter> tables = new EnumMap<>(DataTable.class);
  private @Nullable Started started;
  private int facets;
  private int itemsets;
  private int rules;

  private record Started(SortedNames names, TableWriter facets, RowWriter rows) {}

  public ResultWriter(
      Store store, WriterThreads lanes, String job, int runId, Consumer<Run.Written> whenFinished) {
    this.store = store;
    this.lanes = lanes;
    this.runId = runId;
    this.whenFinished = whenFinished;
    columns.put(STORED_RUN.JOB, job);
  }

  /** The id for an engine that fills the items and the {@link StoredLayout} by SQL. */
  public int runId() {
    return runId;
  }

  /** Says in a line what was read, and how. */
  public void source(String description) {
    columns.put(STORED_RUN.SOURCE, description);
  }

  /** Writes the items, the vertical layout and the source's ids, in the background. */
  public void write(Dataset dataset) {
    source(dataset.reading().description());
    lanes.submit(Lane.LAYOUT, () -> new LayoutWriter(store, runId, lanes::send).write(dataset));
  }

  /** Writes items that have no counts, for facets that were given and not mined. */
  public void writeItems(List<String> names) {
    for (int item = 0; item < names.size(); item++) {
      table(DataTable.ITEM).row().integer(item).nullValue().text(names.get(item));
    }
  }

  /**
   * Says what the result is.
   *
   * @param transactions null, as is {@code minCount}, if the facets were given
   * @param names by item, for all items that will be passed
   */
  public void start(
      String engine,
      @Nullable Integer transactions,
      @Nullable Integer minCount,
      ItemSet containing,
      List<String> names) {
    SortedNames vocabulary = new SortedNames(names);
    boolean indexed = store.dialect().hasArrayIndexes() && names.size() >= ITEMS_WORTH_AN_INDEX;
    started =
        new Started(
            vocabulary,
            table(indexed ? DataTable.INDEXED_FACET : DataTable.FACET),
            new RowWriter(table(DataTable.ROW), vocabulary));
    columns.put(STORED_RUN.ENGINE, engine);
    columns.put(STORED_RUN.TRANSACTIONS, transactions);
    columns.put(STORED_RUN.MIN_COUNT, minCount);
    columns.put(
        STORED_RUN.CONTAINING,
        Arrays.stream(vocabulary.ranks(containing))
            .mapToObj(vocabulary::name)
            .toArray(String[]::new));
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> rows) {
    Started result = started();
    Batch batch = result.facets().row().integer(++facets);
    names(count == NO_COUNT ? batch.nullValue() : batch.integer(count), facet);
    for (Row row : rows) {
      result.rows().write(facets, row);
    }
  }

  /** Writes a closed itemset. */
  public void closed(ItemSet set, int count) {
    itemset("closed", set, count);
  }

  /** Writes a minimal key. */
  public void key(ItemSet set, int count) {
    itemset("key", set, count);
  }

  /** Writes a minimal infrequent itemset. */
  public void border(ItemSet set, int count) {
    itemset("border", set, count);
  }

  /** Writes an association rule. */
  public void rule(Rule rule) {
    Batch batch = table(DataTable.RULE).row().integer(++rules).integer(rule.count());
    names(batch.integer(rule.lhsCount()).integer(rule.rhsCount()), rule.lhs());
    names(batch, rule.rhs());
  }

  /**
   * Waits until all is written, after which the run can be published.
   *
   * @param sizeCounts the number of itemsets of each size, from size 0
   * @param remark for the view {@code runs}
   */
  public void finish(List<BigInteger> sizeCounts, @Nullable String remark) {
    for (int size = 0; size < sizeCounts.size(); size++) {
      if (sizeCounts.get(size).signum() > 0) {
        table(DataTable.SIZE_COUNT).row().integer(size).number(sizeCounts.get(size));
      }
    }
    tables.values().forEach(TableWriter::flush);
    lanes.drain();
    columns.put(STORED_RUN.FACETS, (long) facets);
    columns.put(STORED_RUN.COMPRESSED_ROWS, (long) started().rows().rows());
    columns.put(STORED_RUN.ITEMSETS, started().rows().itemsets());
    columns.put(STORED_RUN.MESSAGE, remark);
    whenFinished.accept(new Run.Written(runId, columns));
  }

  private void itemset(String kind, ItemSet set, int count) {
    Batch batch = table(DataTable.ITEMSET).row().integer(++itemsets).text(kind);
    names(count == NO_COUNT ? batch.nullValue() : batch.integer(count), set);
  }

  private void names(Batch batch, ItemSet set) {
    SortedNames names = started().names();
    batch.names(names, names.ranks(set));
  }

  private Started started() {
    return Objects.requireNonNull(started, "start comes first");
  }

  private TableWriter table(DataTable table) {
    Lane lane = table == DataTable.ROW ? Lane.ROWS : Lane.OTHERS;
    return tables.computeIfAbsent(
        table,
        key ->
            new TableWriter(store, key, runId, rows -> lanes.submit(lane, () -> lanes.send(rows))));
  }
}
