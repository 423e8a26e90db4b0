package dev.wildset.store.publish;

import dev.wildset.db.Dialect;
import dev.wildset.db.Jdbc;
import dev.wildset.db.StorageDialect;
import dev.wildset.error.WildsetException;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.ResultSchema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the rows that no view shows. No reader waits for it, or loses rows that its snapshot
 * shows. It needs no lock, because a run that has ended with a null {@code age} is never shown
 * again.
 */
final class Housekeeping {
  /** Keeps the list of ids in a statement short. */
  private static final int RUNS_PER_DELETE = 500;

  private final ResultSchema schema;
  private final Dialect dialect;
  private final StorageDialect storage;
  private final String runTable;

  Housekeeping(ResultSchema schema) {
    this.schema = schema;
    dialect = schema.dialect();
    storage = schema.storage();
    runTable = schema.name() + ".stored_run";
  }

  /** Marks as abandoned each running run whose job's lock is free, or is held by the caller. */
  void markDeadRuns(String lockedJob) {
    String doing = "looking for dead runs";
    String query = "select distinct root_job from " + runTable + " where status = 'running'";
    for (String job : schema.query(doing, query, row -> row.getString(1))) {
      if (job.equals(lockedJob)) {
        schema
            .connections()
            .run(doing, connection -> new RunRecords(schema, connection).abandon(job));
      } else {
        schema
            .connections()
            .inTransaction(doing, connection -> markDeadIfUnlocked(connection, job));
      }
    }
  }

  /** Brings the planner's statistics up to date. */
  void analyze() {
    List<String> tables = new ArrayList<>(sharedTables());
    tables.add("stored_run");
    schema.connections().run("analyzing the result", open -> storage.analyzeRunIds(open, tables));
  }

  /**
   * Removes old results and leftovers. What has to stay is removed by a later run.
   *
   * @return false if space is kept for a reader
   */
  boolean removeUnused() {
    try {
      return removeUnusedOrThrow();
    } catch (WildsetException e) {
      schema.database().notice(e.getMessage() + " A later run will remove them.");
      return true;
    }
  }

  boolean removeUnusedOrThrow() {
    return schema.connections().use("removing old results", this::removeUnused);
  }

  private boolean removeUnused(Connection connection) throws SQLException {
    // Partitions first: dropping them needs no free space, and frees the most.
    boolean allDropped = storage.dropUnusedPartitions(connection);
    deleteUnused(connection);
    return allDropped;
  }

  private boolean markDeadIfUnlocked(Connection connection, String job) throws SQLException {
    boolean unlocked = dialect.tryLock(connection, schema.name(), job);
    if (unlocked) {
      new RunRecords(schema, connection).abandon(job);
      dialect.commitLock(connection, schema.name(), job);
    }
    return unlocked;
  }

  private void deleteUnused(Connection connection) throws SQLException {
    String unused = " where has_data and age is null and status <> 'running' order by run_id";
    List<Integer> runs =
        Jdbc.query(connection, "select run_id from " + runTable + unused, row -> row.getInt(1));
    if (runs.isEmpty()) {
      return;
    }
    schema.noteDeletion();
    List<String> changed = new ArrayList<>(List.of("stored_run", "stored_job"));
    for (String table : sharedTables()) {
      if (delete(connection, table, runs)) {
        changed.add(table);
      }
    }
    new RunRecords(schema, connection).markEmptied(runs);
    storage.reclaimSpace(connection, changed);
  }

  private boolean delete(Connection connection, String table, List<Integer> runs)
      throws SQLException {
    boolean any = false;
    for (int from = 0; from < runs.size(); from += RUNS_PER_DELETE) {
      List<Integer> some = runs.subList(from, Math.min(runs.size(), from + RUNS_PER_DELETE));
      any |= storage.delete(connection, table, RunRecords.among(some));
    }
    return any;
  }

  private List<String> sharedTables() {
    return DataTable.all(dialect).stream()
        .map(DataTable::tableName)
        .map(storage::sharedTable)
        .toList();
  }
}
