package dev.wildset.store.write;

import dev.wildset.db.Batch;
import dev.wildset.store.Store;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers one run's rows for one table, and hands each full batch on. */
public final class TableWriter {
  private final Store store;
  private final DataTable table;
  private final int runId;
  private final Consumer<Batch> sender;
  private @Nullable Batch batch;

  public TableWriter(Store store, DataTable table, int runId, Consumer<Batch> sender) {
    this.store = store;
    this.table = table;
    this.runId = runId;
    this.sender = sender;
  }

  /** Begins a row, whose columns after the run id the caller must fill. */
  public Batch row() {
    if (batch != null && batch.isFull()) {
      flush();
    }
    if (batch == null) {
      batch = store.dialect().batch(table.in(store.schema()), table.columns());
    }
    return batch.row().integer(runId);
  }

  public void flush() {
    Batch last = batch;
    batch = null;
    if (last != null) {
      sender.accept(last);
    }
  }
}
