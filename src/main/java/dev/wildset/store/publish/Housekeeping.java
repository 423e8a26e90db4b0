package dev.wildset.store.publish;

import static dev.wildset.store.generated.Tables.STORED_RUN;
import static org.jooq.impl.DSL.max;
import static org.jooq.impl.DSL.min;
import static org.jooq.impl.DSL.partitionBy;
import static org.jooq.impl.DSL.rowNumber;

import dev.wildset.db.Dialect;
import dev.wildset.db.Jdbc;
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
import org.jooq.impl.DSL;

/**
 * Removes the rows that no view shows. It only deletes, so no reader waits. It needs no lock,
 * because a run that has ended with a null {@code age} is never shown again.
 */
final class Housekeeping {
  /** Keeps a delete well inside a statement timeout, and H2's undo log small. */
  private static final int KEYS_PER_DELETE = 50_000;

  /** The records of runs that are kept for each job. Nightly runs take years to fill them. */
  private static final int RUNS_KEPT = 1000;

  private final ResultSchema schema;
  private final Dialect dialect;
  private final String runTable;

  Housekeeping(ResultSchema schema) {
    this.schema = schema;
    dialect = schema.dialect();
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
    List<String> tables = new ArrayList<>(List.of(runTable));
    DataTable.all(dialect).forEach(table -> tables.add(table.qualifiedName(schema.name())));
    schema.connections().run("analyzing the result", open -> dialect.analyzeRunIds(open, tables));
  }

  /** Deletes old results and leftovers. If that fails, a later run does it. */
  void removeUnused() {
    try {
      schema.connections().run("removing old results", this::deleteUnused);
    } catch (WildsetException e) {
      schema.database().notice(e.getMessage() + " A later run will remove them.");
    }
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
    DSLContext sql = schema.sql(connection);
    List<String> changed = new ArrayList<>(List.of(runTable, schema.name() + ".stored_job"));
    for (DataTable table : DataTable.all(dialect)) {
      if (delete(sql, table, runs)) {
        changed.add(table.qualifiedName(schema.name()));
      }
    }
    sql.update(STORED_RUN)
        .set(STORED_RUN.HAS_DATA, false)
        .where(STORED_RUN.RUN_ID.in(runs))
        .execute();
    deleteOldestRunRecords(sql);
    dialect.reclaimSpace(connection, changed);
  }

  private boolean delete(DSLContext sql, DataTable data, List<Integer> runs) {
    Table<?> table = DSL.table(DSL.name(schema.name(), data.tableName()));
    Field<Integer> runId = DSL.field(DSL.name("run_id"), Integer.class);
    Field<Integer> key = DSL.field(DSL.name(data.keyColumn()), Integer.class);
    long step = data == DataTable.THRESHOLD ? Integer.MAX_VALUE : KEYS_PER_DELETE;
    boolean any = false;
    for (int run : runs) {
      // Only for a single run does the index give the minimum and maximum without a scan.
      var keyRange = sql.select(min(key), max(key)).from(table).where(runId.eq(run)).fetchSingle();
      if (keyRange.value1() != null) {
        any = true;
        for (long from = keyRange.value1(); from <= keyRange.value2(); from += step) {
          int to = (int) Math.min(keyRange.value2(), from + step - 1);
          sql.deleteFrom(table).where(runId.eq(run), key.between((int) from, to)).execute();
        }
      }
    }
    return any;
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
