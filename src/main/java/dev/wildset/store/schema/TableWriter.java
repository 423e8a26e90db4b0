package dev.wildset.store.schema;

import dev.wildset.db.Batch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers one run's rows for one table, and hands each full batch on. */
public final class TableWriter {
  private final ResultSchema schema;
  private final DataTable table;
  private final int runId;
  private final Consumer<Batch> sender;
  private @Nullable Batch batch;

  public TableWriter(ResultSchema schema, DataTable table, int runId, Consumer<Batch> sender) {
    this.schema = schema;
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
      batch = schema.dialect().batch(table.qualifiedName(schema.name()), table.columns());
    }
    return batch.row().integer(runId);
  }

  /** Hands on the rows gathered so far. */
  public void flush() {
    if (batch != null) {
      sender.accept(batch);
      batch = null;
    }
  }
}
