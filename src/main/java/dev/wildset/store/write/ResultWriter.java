package dev.wildset.store.write;

import dev.wildset.core.findings.Fisher;
import dev.wildset.core.patterns.Rule;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Batch;
import dev.wildset.db.Dialect.Feature;
import dev.wildset.db.SortedNames;
import dev.wildset.input.Dataset;
import dev.wildset.store.layout.LayoutWriter;
import dev.wildset.store.layout.StoredLayout;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.ResultSchema;
import dev.wildset.store.schema.TableWriter;
import dev.wildset.store.write.WriterThreads.Queue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one result as it is found. Call {@link #start}, pass the facets and any other patterns,
 * and call {@link #finish}, all on one thread at a time. A failed write is thrown by a later call.
 */
public final class ResultWriter implements FacetSink {
  /** A guess, which only decides whether a result gets a partition of its own. */
  private static final long BYTES_PER_ROW = 150;

  private final ResultSchema schema;
  private final WriterThreads writers;
  private final int runId;
  private final Map<String, @Nullable Object> columns = new HashMap<>();
  private final TableWriter tables;
  private @Nullable Started started;
  private int itemsets;
  private int rules;
  private Map<String, String> labels = Map.of();
  private int transactions;

  private record Started(SortedNames names, FacetWriter facets) {}

  public ResultWriter(ResultSchema schema, WriterThreads writers, String job, int runId) {
    this.schema = schema;
    this.writers = writers;
    this.runId = runId;
    tables = new TableWriter(schema.dialect(), schema.name(), runId, writers::submit);
    columns.put("job", job);
  }

  /** The id for an engine that fills the items and the {@link StoredLayout} by SQL. */
  public int runId() {
    return runId;
  }

  /** Records in one line what was read, and how. */
  public void source(String description) {
    columns.put("source", description);
  }

  /** Records whether the names of the items were folded, as those in questions must then be. */
  public void folds(boolean folds) {
    columns.put("folds", folds);
  }

  /** Records that larger sets do not count as frequent. */
  public void maxSize(int items) {
    columns.put("max_size", items);
  }

  /** Sets the label of each item that has one. It must come before the items are written. */
  public void labels(Map<String, String> byItem) {
    labels = byItem;
    columns.put("has_labels", !byItem.isEmpty());
  }

  public Map<String, String> labels() {
    return labels;
  }

  /** Writes the items, the vertical layout and the source's ids, in the background. */
  public void write(Dataset dataset) {
    source(dataset.reading().description());
    writeLayoutInBackground(layout -> layout.write(dataset, labels));
  }

  /** Writes items that have no counts, for facets that were given and not mined. */
  public void writeItems(List<String> names) {
    for (int item = 0; item < names.size(); item++) {
      tables.row(DataTable.ITEM).integer(item).nullValue().text(names.get(item)).nullValue();
    }
  }

  /**
   * Records how the result is made. It must come before the first facet.
   *
   * @param transactions null, as is {@code minCount}, if the facets were given
   * @param containing the sorted names that every itemset must hold, even if no transaction does
   * @param names the name of each item that will be passed
   */
  public void start(
      String engine,
      @Nullable Integer transactions,
      @Nullable Integer minCount,
      List<String> containing,
      List<String> names) {
    SortedNames sortedNames = new SortedNames(names);
    started =
        new Started(sortedNames, new FacetWriter(tables, sortedNames, FacetWriter.Totals.NONE));
    if (schema.dialect().has(Feature.POSITIONAL_FORMAT)) {
      columns.put("name_separator", PositionEncoding.separator(names));
    }
    columns.put("engine", engine);
    columns.put("transactions", transactions);
    this.transactions = Objects.requireNonNullElse(transactions, 0);
    columns.put("min_count", minCount);
    columns.put("containing", containing.toArray(String[]::new));
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> rows) {
    started().facets().accept(facet, count, rows);
  }

  /** Whether other processes can write parts of the result. */
  public boolean takesParts() {
    return schema.database().login().isPresent();
  }

  /** Lends the work a writer of the layout, and returns once its rows are in the database. */
  public void writeLayout(Consumer<LayoutWriter> work) {
    TableWriter direct = directWriter();
    work.accept(new LayoutWriter(direct));
    direct.flush();
  }

  /** As {@link #writeLayout}, but the work goes on beside the search. */
  public void writeLayoutInBackground(Consumer<LayoutWriter> work) {
    writers.submit(Queue.LAYOUT, () -> writeLayout(work));
  }

  /** What other processes write the layout with. The sizes choose its tables. */
  public PartWriter partsOfLayout(long transactions, long inBitmaps, long inLists) {
    return parts(
        Map.of(
            DataTable.SOURCE_ID, Long.BYTES * transactions,
            DataTable.BITMAP, Integer.BYTES * inBitmaps,
            DataTable.TID_LIST, Long.BYTES * inLists));
  }

  /** What other processes write all facets with, which will come to these totals. */
  public PartWriter partsOfFacets(FacetWriter.Totals totals) {
    SortedNames names = started().names();
    started = new Started(names, new FacetWriter(tables, names, totals));
    return parts(
        Map.of(
            PositionEncoding.facetTable(names),
            BYTES_PER_ROW * totals.facets(),
            DataTable.FURTHER_ROW,
            BYTES_PER_ROW * (totals.rows() - totals.facets()),
            DataTable.ROW_MARK,
            totals.rows() / 2L));
  }

  private PartWriter parts(Map<DataTable, Long> bytes) {
    Map<DataTable, String> names = new EnumMap<>(DataTable.class);
    bytes.forEach((table, size) -> names.put(table, writers.destination(table, size)));
    return new PartWriter(schema.database().login().orElseThrow(), schema.name(), runId, names);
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
    Batch batch = tables.row(DataTable.RULE).integer(++rules).integer(rule.count());
    names(batch.integer(rule.lhsCount()).integer(rule.rhsCount()), rule.lhs());
    names(batch, rule.rhs());
    batch.real(Fisher.pValue(rule.count(), rule.lhsCount(), rule.rhsCount(), transactions));
  }

  /**
   * Records that the result has findings, and gives their writer.
   *
   * @param hasPairs whether all frequent pairs will be written
   * @param note what is missing from the findings, and why
   */
  public FindingsWriter findings(boolean hasPairs, @Nullable String note) {
    columns.put("has_findings", true);
    columns.put("has_pairs", hasPairs);
    columns.put("findings_note", note);
    return new FindingsWriter(this::directWriter, started().names());
  }

  /** Records why no findings were looked for. */
  public void withoutFindings(String note) {
    columns.put("findings_note", note);
  }

  /**
   * Waits until all is written, after which the run can be published.
   *
   * @param sizeCounts the number of itemsets of each size, from size 0
   * @param remark a message for the view {@code runs}
   */
  public void finish(List<BigInteger> sizeCounts, @Nullable String remark) {
    for (int size = 0; size < sizeCounts.size(); size++) {
      if (sizeCounts.get(size).signum() > 0) {
        tables.row(DataTable.SIZE_COUNT).integer(size).number(sizeCounts.get(size));
      }
    }
    tables.flush();
    writers.drain();
    FacetWriter.Totals totals = started().facets().totals();
    columns.put("facets", (long) totals.facets());
    columns.put("compressed_rows", (long) totals.rows());
    columns.put("itemsets", new BigDecimal(totals.itemsets()));
    columns.put("message", remark);
    // The run keeps this writer until it is published, and may have thousands.
    started = null;
  }

  /** The values to set in the result's row of {@code stored_run}, once it is finished. */
  public Map<String, @Nullable Object> columns() {
    if (!columns.containsKey("itemsets")) {
      throw new IllegalStateException("Result " + columns.get("job") + " is not finished.");
    }
    return columns;
  }

  private void itemset(String kind, ItemSet set, int count) {
    Batch batch = tables.row(DataTable.ITEMSET).integer(++itemsets).text(kind);
    names(FacetWriter.count(batch, count), set);
  }

  private void names(Batch batch, ItemSet set) {
    SortedNames names = started().names();
    batch.names(names, names.ranks(set));
  }

  /** Unlike {@code tables}, it sends each batch on the thread that fills it. */
  private TableWriter directWriter() {
    return new TableWriter(schema.dialect(), schema.name(), runId, writers::send);
  }

  private Started started() {
    return Objects.requireNonNull(started, "start comes first");
  }
}
