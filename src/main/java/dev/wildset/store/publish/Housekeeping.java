package dev.wildset.store.publish;

import static dev.wildset.store.generated.Tables.STORED_RUN;
import static java.util.stream.Collectors.joining;
import static org.jooq.impl.DSL.partitionBy;
import static org.jooq.impl.DSL.rowNumber;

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
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;

/**
 * Removes the rows that no view shows. No reader waits for it, or loses rows that its snapshot
 * shows. It needs no lock, because a run that has ended with a null {@code age} is never shown
 * again.
 */
final class Housekeeping {
  /** Keeps the list of ids in a statement short. */
  private static final int RUNS_PER_DELETE = 500;

  /** The records of runs that are kept for each job. Nightly runs take years to fill them. */
  private static final int RUNS_KEPT = 1000;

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
        schema.connections().run(doing, connection -> markDead(connection, job));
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

  /** Deletes the records of these runs, except those whose rows are not yet deleted. */
  static int deleteRunRecords(DSLContext sql, Condition runs) {
    return sql.deleteFrom(STORED_RUN).where(runs, STORED_RUN.HAS_DATA.isFalse()).execute();
  }

  private boolean markDeadIfUnlocked(Connection connection, String job) throws SQLException {
    boolean unlocked = dialect.tryLock(connection, schema.name(), job);
    if (unlocked) {
      markDead(connection, job);
      dialect.commitLock(connection, schema.name(), job);
    }
    return unlocked;
  }

  private void markDead(Connection connection, String job) throws SQLException {
    schema
        .sql(connection)
        .update(STORED_RUN)
        .set(STORED_RUN.STATUS, "abandoned")
        .set(STORED_RUN.MESSAGE, "The process died or lost its connection.")
        .set(STORED_RUN.FINISHED_AT, dialect.now(connection))
        .where(STORED_RUN.STATUS.eq("running"), STORED_RUN.ROOT_JOB.eq(job))
        .execute();
  }

  private void deleteUnused(Connection connection) throws SQLException {
    String unused = " where has_data and age is null and status <> 'running' order by run_id";
    List<Integer> runs =
        Jdbc.query(connection, "select run_id from " + runTable + unused, row -> row.getInt(1));
    if (runs.isEmpty()) {
      return;
    }
    schema.noteDeletion();
    DSLContext sql = schema.sql(connection);
    List<String> changed = new ArrayList<>(List.of("stored_run", "stored_job"));
    for (String table : sharedTables()) {
      if (delete(connection, table, runs)) {
        changed.add(table);
      }
    }
    sql.update(STORED_RUN)
        .set(STORED_RUN.HAS_DATA, false)
        .where(STORED_RUN.RUN_ID.in(runs))
        .execute();
    deleteOldestRunRecords(sql);
    storage.reclaimSpace(connection, changed);
  }

  private boolean delete(Connection connection, String table, List<Integer> runs)
      throws SQLException {
    boolean any = false;
    for (int from = 0; from < runs.size(); from += RUNS_PER_DELETE) {
      String ids =
          runs.stream()
              .skip(from)
              .limit(RUNS_PER_DELETE)
              .map(String::valueOf)
              .collect(joining(", "));
      any |= storage.delete(connection, table, "run_id in (" + ids + ")");
    }
    return any;
  }

  private List<String> sharedTables() {
    return DataTable.all(dialect).stream()
        .map(DataTable::tableName)
        .map(storage::sharedTable)
        .toList();
  }

  private static void deleteOldestRunRecords(DSLContext sql) {
    Field<Integer> place =
        rowNumber().over(partitionBy(STORED_RUN.JOB).orderBy(STORED_RUN.RUN_ID.desc())).as("place");
    Table<?> ranked = sql.select(STORED_RUN.RUN_ID, place).from(STORED_RUN).asTable("ranked");
    var oldest =
        sql.select(ranked.field(STORED_RUN.RUN_ID)).from(ranked).where(place.gt(RUNS_KEPT));
    deleteRunRecords(sql, STORED_RUN.RUN_ID.in(oldest));
  }
}
