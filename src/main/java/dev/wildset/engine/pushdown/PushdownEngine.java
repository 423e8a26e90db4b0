package dev.wildset.engine.pushdown;

import dev.wildset.db.work.DirectGathering;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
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
  private final @Nullable Source source;
  private final TransactionTable table;
  private List<String> fetchedNames = List.of();

  private PushdownEngine(
      Store store,
      EngineRequest request,
      @Nullable Source source,
      Function<WorkTables, TransactionTable> reader) {
    this.source = source;
    workTables = new WorkTables(store, request);
    try {
      table = reader.apply(workTables);
    } catch (RuntimeException | Error e) {
      workTables.close();
      throw e;
    }
  }

  /** Copies the source into work tables. One in the store's own PostgreSQL never leaves it. */
  public static PushdownEngine read(
      OrderLines source, boolean isInStore, Store store, EngineRequest request) {
    DirectGathering direct = store.database().dialect().work().directGathering().orElse(null);
    Function<WorkTables, TransactionTable> reader =
        isInStore && direct != null && source instanceof SqlSource sql
            ? tables -> TransactionTable.read(tables, direct, sql)
            : tables -> TransactionTable.upload(tables, source);
    return new PushdownEngine(store, request, source.source(), reader);
  }

  /**
   * The transactions that a result has stored, as one segment.
   *
   * @param minCount the lowest threshold that will be asked about
   */
  public static PushdownEngine restore(
      Store store, JobResult result, int minCount, EngineRequest request) {
    return new PushdownEngine(
        store, request, null, tables -> TransactionTable.restore(tables, result, minCount));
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
  public int size(String segment) {
    return Objects.requireNonNull(table.segments().get(segment)).transactions();
  }

  @Override
  public Transactions open(String segment) {
    workTables.request().onStage().accept("Indexing in the database");
    Segment rows = Objects.requireNonNull(table.segments().get(segment));
    DatabaseTransactions data =
        new DatabaseTransactions(workTables, rows, source, table.reading().description());
    fetchedNames = data.fetchedNames();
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
