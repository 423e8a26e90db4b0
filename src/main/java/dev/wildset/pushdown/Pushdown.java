package dev.wildset.pushdown;

import dev.wildset.input.OrderLines;
import dev.wildset.input.Reading;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.store.Store;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Transactions in work tables of the result database. Closing it drops them all. */
public final class Pushdown implements Placement, AutoCloseable {
  private final Workshop workshop;
  private final Request request;
  private final boolean mayLeave;
  private final Baskets baskets;

  private Pushdown(
      Store store, Request request, boolean isFile, Function<Workshop, Baskets> reader) {
    this.request = request;
    mayLeave = isFile || request.engine() == Engine.AUTO;
    workshop = new Workshop(store, request);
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
        source.source().isFile(),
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
        false,
        workshop ->
            Baskets.restore(workshop, new LayoutCopy(workshop, runId, transactions), minCount));
  }

  /** Drops the work tables that killed runs have left in the store's schema. Never throws. */
  public static void dropAbandoned(Store store) {
    Workshop.dropAbandoned(store);
  }

  /** How the source was read. */
  public Reading reading() {
    return baskets.reading();
  }

  /** The names of the segments. */
  public List<String> segments() {
    return List.copyOf(baskets.segments().keySet());
  }

  /** Builds the vertical layout of a segment. */
  public InDatabase open(String segment) {
    return new InDatabase(
        workshop,
        Objects.requireNonNull(baskets.segments().get(segment)),
        request.engine(),
        mayLeave,
        request.threads());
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
