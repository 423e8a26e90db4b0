package dev.wildset.store.schema;

import dev.wildset.db.Batch;
import dev.wildset.db.Dialect;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Gathers one result's rows in a batch for each table, and hands each full batch on. */
public final class TableWriter {
  private final Dialect dialect;
  private final String schema;
  private final int runId;
  private final BiConsumer<DataTable, Batch> sender;
  private final Map<DataTable, Batch> batches = new EnumMap<>(DataTable.class);

  public TableWriter(
      Dialect dialect, String schema, int runId, BiConsumer<DataTable, Batch> sender) {
    this.dialect = dialect;
    this.schema = schema;
    this.runId = runId;
    this.sender = sender;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Begins a row, whose columns after the run id the caller must fill. */
  public Batch row(DataTable table) {
    Batch batch = batches.get(table);
    if (batch != null && batch.isFull()) {
      sender.accept(table, batch);
      batch = null;
    }
    if (batch == null) {
      batch = table.batch(dialect, schema);
      batches.put(table, batch);
    }
    return batch.row().integer(runId);
  }

  /** Hands on the rows gathered so far. */
  public void flush() {
    batches.forEach(sender);
    batches.clear();
  }
}
