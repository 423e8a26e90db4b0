package dev.wildset.engine.pushdown;

import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Transactions in work tables of the result database. Closing it drops them all. */
public final class PushdownEngine implements Engine {
  private final WorkTables workTables;
  private final EngineRequest request;
  private final @Nullable Source source;
  private final TransactionTable table;
  private List<String> fetchedNames = List.of();

  private PushdownEngine(
      Store store,
      EngineRequest request,
      @Nullable Source source,
      Function<WorkTables, TransactionTable> reader) {
    this.request = request;
    this.source = source;
    workTables = new WorkTables(store, request);
    try {
      table = reader.apply(workTables);
    } catch (RuntimeException | Error e) {
      workTables.close();
      throw e;
    }
  }

  /** Copies the source into work tables. One that is in the store never leaves the server. */
  public static PushdownEngine read(
      OrderLines source, boolean isInStore, Store store, EngineRequest request) {
    return new PushdownEngine(
        store,
        request,
        source.source(),
        workTables ->
            isInStore && source instanceof SqlSource sql
                ? TransactionTable.read(workTables, sql)
                : TransactionTable.upload(workTables, source));
  }

  /**
   * The transactions that a result has stored, as one segment.
   *
   * @param minCount the lowest threshold that will be asked about
   */
  public static PushdownEngine restore(
      Store store, JobResult result, int minCount, EngineRequest request) {
    int runId = result.runId();
    int transactions = Objects.requireNonNull(result.transactions());
    return new PushdownEngine(
        store,
        request,
        null,
        workTables ->
            TransactionTable.restore(
                workTables, new LayoutCopy(workTables, runId, transactions), minCount));
  }

  /** Drops the work tables that killed runs have left in the store's schema. Never throws. */
  public static void dropAbandonedTables(Store store) {
    WorkTables.dropAbandoned(store);
  }

  /** The rows that the catalog estimates for a source that is a whole table, or else 0. */
  public static long estimateRows(Store store, Source source) {
    return WorkTables.estimateRows(store, source);
  }

  /** Warns of item names that look alike, but only among those that have been fetched. */
  @Override
  public ReadSummary reading() {
    return table.reading().withLookalikes(fetchedNames);
  }

  @Override
  public List<String> segments() {
    return List.copyOf(table.segments().keySet());
  }

  @Override
  public Transactions open(String segment) {
    request.onStage().accept("Indexing in the database");
    boolean mayLeaveDatabase =
        request.engine() == EngineName.AUTO || (source != null && source.isFile());
    DatabaseTransactions data =
        new DatabaseTransactions(
            workTables,
            Objects.requireNonNull(table.segments().get(segment)),
            table.reading().description(),
            request,
            mayLeaveDatabase);
    if (source != null) {
      data.items().checkNames(source);
    }
    fetchedNames = data.items().fetchedNames();
    return data;
  }

  @Override
  public long statements() {
    return workTables.statements().count();
  }

  @Override
  public void close() {
    workTables.close();
  }
}
