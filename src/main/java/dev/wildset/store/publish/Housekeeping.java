package dev.wildset.store.publish;

import static dev.wildset.store.generated.Tables.STORED_RUN;
import static org.jooq.impl.DSL.max;
import static org.jooq.impl.DSL.min;
import static org.jooq.impl.DSL.partitionBy;
import static org.jooq.impl.DSL.rowNumber;

import dev.wildset.db.Connections;
import dev.wildset.db.Jdbc;
import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import dev.wildset.store.write.DataTable;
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
 * Removes what no view shows. It only deletes rows, so no reader waits, and it needs no lock, since
 * a run that has ended and has no age never comes back.
 */
final class Housekeeping {
  /** Keeps a delete well inside a statement timeout, and H2's undo log small. */
  private static final int KEYS_A_DELETE = 50_000;

  /** Records of runs kept for each job: some years of nightly ones. */
  private static final int RUNS_KEPT = 1000;

  private final Store store;

  Housekeeping(Store store) {
    this.store = store;
  }

  /** Marks the runs that nobody holds the lock for, given that the caller holds one job's. */
  void markDeadRuns(String lockedJob) {
    String doing = "looking for dead runs";
    String query = "select distinct root_job from " + runTable() + " where status = 'running'";
    Connections connections = store.connections();
    for (String job :
        connections.use(doing, open -> Jdbc.query(open, query, row -> row.getString(1)))) {
      if (job.equals(lockedJob)) {
        connections.run(doing, connection -> markDead(connection, job));
      } else {
        connections.inTransaction(doing, connection -> markDeadIfUnlocked(connection, job));
      }
    }
  }

  /** Brings the planner's statistics up to date. */
  void analyze() {
    List<String> tables = new ArrayList<>(List.of(runTable()));
    DataTable.all(store.dialect()).forEach(table -> tables.add(table.in(store.schema())));
    store
        .connections()
        .run(
            "analyzing the result",
            connection -> store.dialect().analyzeRunIds(connection, tables));
  }

  /** Deletes old results and leftovers. If that fails, a later run does it. */
  void removeUnused() {
    try {
      store.connections().run("removing old results", this::deleteUnused);
    } catch (WildsetException e) {
      store.database().notice(e.getMessage() + " A later run will remove them.");
    }
  }

  /** Deletes the records of these runs, unless they still lead to rows. */
  void forget(Condition runs) {
    store.transaction(
        "removing runs",
        sql -> sql.deleteFrom(STORED_RUN).where(runs, STORED_RUN.HAS_DATA.isFalse()).execute());
  }

  private boolean markDeadIfUnlocked(Connection connection, String job) throws SQLException {
    boolean unlocked = store.dialect().tryLock(connection, store.schema(), job);
    if (unlocked) {
      markDead(connection, job);
      store.dialect().commitLock(connection, store.schema(), job);
    }
    return unlocked;
  }

  private void markDead(Connection connection, String job) throws SQLException {
    store
        .sql(connection)
        .update(STORED_RUN)
        .set(STORED_RUN.STATUS, "abandoned")
        .set(STORED_RUN.MESSAGE, "The process died or lost its connection.")
        .set(STORED_RUN.FINISHED_AT, store.dialect().now(connection))
        .where(STORED_RUN.STATUS.eq("running"), STORED_RUN.ROOT_JOB.eq(job))
        .execute();
  }

  private String runTable() {
    return store.schema() + ".stored_run";
  }

  private void deleteUnused(Connection connection) throws SQLException {
    String unused = " where has_data and age is null and status <> 'running' order by run_id";
    List<Integer> runs =
        Jdbc.query(connection, "select run_id from " + runTable() + unused, row -> row.getInt(1));
    if (runs.isEmpty()) {
      return;
    }
    DSLContext sql = store.sql(connection);
    List<String> changed = new ArrayList<>(List.of(runTable(), store.schema() + ".stored_job"));
    for (DataTable table : DataTable.all(store.dialect())) {
      if (delete(sql, table, runs)) {
        changed.add(table.in(store.schema()));
      }
    }
    sql.update(STORED_RUN)
        .set(STORED_RUN.HAS_DATA, false)
        .where(STORED_RUN.RUN_ID.in(runs))
        .execute();
    forgetOldest(sql);
    store.dialect().reclaimSpace(connection, changed);
  }

  private boolean delete(DSLContext sql, DataTable data, List<Integer> runs) {
    Table<?> table = DSL.table(DSL.name(store.schema(), data.tableName()));
    Field<Integer> runId = DSL.field(DSL.name("run_id"), Integer.class);
    Field<Integer> key = DSL.field(DSL.name(data.key()), Integer.class);
    long step = data == DataTable.THRESHOLD ? Integer.MAX_VALUE : KEYS_A_DELETE;
    boolean any = false;
    for (int run : runs) {
      // One run at a time, since only then are the two ends read straight from the index.
      var ends = sql.select(min(key), max(key)).from(table).where(runId.eq(run)).fetchSingle();
      if (ends.value1() != null) {
        any = true;
        for (long from = ends.value1(); from <= ends.value2(); from += step) {
          int to = (int) Math.min(ends.value2(), from + step - 1);
          sql.deleteFrom(table).where(runId.eq(run), key.between((int) from, to)).execute();
        }
      }
    }
    return any;
  }

  private static void forgetOldest(DSLContext sql) {
    Field<Integer> place =
        rowNumber().over(partitionBy(STORED_RUN.JOB).orderBy(STORED_RUN.RUN_ID.desc())).as("place");
    Table<?> ranked = sql.select(STORED_RUN.RUN_ID, place).from(STORED_RUN).asTable("ranked");
    sql.deleteFrom(STORED_RUN)
        .where(STORED_RUN.HAS_DATA.isFalse())
        .and(
            STORED_RUN.RUN_ID.in(
                sql.select(ranked.field(STORED_RUN.RUN_ID))
                    .from(ranked)
                    .where(place.gt(RUNS_KEPT))))
        .execute();
  }
}
