package dev.wildset.engine.pushdown;

import dev.wildset.engine.EngineName;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.store.Store;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Transactions in work tables of the result database. Closing it drops them all. */
public final class Pushdown implements Placement, AutoCloseable {
  private final WorkTables workshop;
  private final Request request;
  private final @Nullable Source source;
  private final Baskets baskets;
  private List<String> namesSeen = List.of();

  private Pushdown(
      Store store, Request request, @Nullable Source source, Function<WorkTables, Baskets> reader) {
    this.request = request;
    this.source = source;
    workshop = new WorkTables(store, request);
    try {
      baskets = reader.apply(workshop);
    } catch (RuntimeException | Error e) {
      workshop.close();
      throw e;
    }
  }

  static Pushdown of(OrderLines source, boolean isInStore, Store store, Request request) {
    return new Pushdown(
        store,
        request,
        source.source(),
        workshop ->
            isInStore && source instanceof SqlSource sql
                ? Baskets.read(workshop, sql)
                : Baskets.upload(workshop, source));
  }

  /**
   * The transactions that a published run has kept, as one segment.
   *
   * @param minCount the lowest threshold that will be asked about
   */
  public static Pushdown ofRun(
      Store store, int runId, int transactions, int minCount, Request request) {
    return new Pushdown(
        store,
        request,
        null,
        workshop ->
            Baskets.restore(workshop, new LayoutCopy(workshop, runId, transactions), minCount));
  }

  /** Drops the work tables that killed runs have left in the store's schema. Never throws. */
  public static void dropAbandoned(Store store) {
    WorkTables.dropAbandoned(store);
  }

  /** How the source was read. Lookalikes are sought among the names that have been fetched. */
  public ReadSummary reading() {
    return baskets.reading().withLookalikes(namesSeen);
  }

  /** The names of the segments. */
  public List<String> segments() {
    return List.copyOf(baskets.segments().keySet());
  }

  /** Builds the vertical layout of a segment. */
  public InDatabase open(String segment) {
    boolean mayLeave = request.engine() == EngineName.AUTO || (source != null && source.isFile());
    InDatabase data =
        new InDatabase(
            workshop,
            Objects.requireNonNull(baskets.segments().get(segment)),
            request.engine(),
            mayLeave,
            request.threads());
    if (source != null) {
      data.items().checkNames(source);
    }
    namesSeen = data.items().fetchedNames();
    return data;
  }

  /** The statements sent so far, without those that begin, set up and end a transaction. */
  public long statements() {
    return workshop.statements().count();
  }

  @Override
  public void close() {
    workshop.close();
  }
}
