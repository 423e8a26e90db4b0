package dev.wildset.store.publish;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.STORED_JOB;
import static dev.wildset.store.generated.Tables.STORED_RUN;

import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.store.write.WriterThreads;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/** One attempt at a job. Nothing that it writes can be seen until it is published. */
public final class Run {
  /** Any name this long fits an entry of a B-tree. */
  private static final int MAX_SEGMENT_NAME_LENGTH = 800;

  private final Store store;
  private final JobLock lock;
  private final String job;
  private final int firstId;
  private final WriterThreads lanes;
  private final List<Written> finished = new ArrayList<>();
  private final List<Integer> ids = new ArrayList<>();
  private int begun;
  private boolean ended;

  /** A result that is whole, and the columns of its run that say so. */
  public record Written(int runId, Map<Field<?>, @Nullable Object> columns) {}

  Run(Store store, JobLock lock, String job) {
    this.store = store;
    this.lock = lock;
    this.job = job;
    lanes = new WriterThreads(store, lock);
    firstId = record(job);
  }

  /** Begins the job's result, or that of the segment {@code JOB/value}. */
  public synchronized ResultWriter result(String name) {
    if (name.length() > MAX_SEGMENT_NAME_LENGTH) {
      throw badInput(
          "A value of the --group-by column is too long to name a segment: %.40s... The limit is %d"
              + " characters.",
          name, MAX_SEGMENT_NAME_LENGTH);
    }
    return new ResultWriter(store, lanes, name, begun++ == 0 ? firstId : record(name), this::add);
  }

  /**
   * Makes the finished results the job's current ones, all at once, and ends the lock. A segment
   * that is not among them goes away.
   *
   * @param keepOld how many earlier results of each to keep
   */
  public synchronized void publish(String definition, @Nullable String fingerprint, int keepOld) {
    if (finished.size() != begun) {
      throw new IllegalStateException("A result of job " + job + " is not finished.");
    }
    Housekeeping housekeeping = new Housekeeping(store);
    housekeeping.analyze();
    lock.commit(
        "publishing job " + job,
        connection -> {
          DSLContext sql = store.sql(connection);
          OffsetDateTime now = now(sql);
          define(sql, definition, fingerprint, now);
          movePointers(sql, keepOld, now);
          store.dialect().notifyListeners(connection, store.schema(), job);
        });
    ended = true;
    lanes.stop();
    housekeeping.removeUnused();
  }

  /** Records why the run failed and removes what it wrote, as far as the database still answers. */
  public synchronized void fail(String message) {
    if (ended) {
      return;
    }
    ended = true;
    lanes.stop();
    try {
      // A run whose commit got through unheard has succeeded. One taken for dead may have written
      // more since its rows were removed.
      store.transaction(
          "recording the failure",
          sql ->
              sql.update(STORED_RUN)
                  .set(STORED_RUN.STATUS, "failed")
                  .set(STORED_RUN.MESSAGE, message.replace('\0', ' '))
                  .set(STORED_RUN.FINISHED_AT, now(sql))
                  .set(STORED_RUN.HAS_DATA, true)
                  .where(STORED_RUN.RUN_ID.in(ids), STORED_RUN.STATUS.ne("succeeded"))
                  .execute());
      new Housekeeping(store).removeUnused();
    } catch (WildsetException e) {
      // The first failure is the one to report. The next run finds this one dead and cleans up.
    }
  }

  private synchronized void add(Written result) {
    finished.add(result);
  }

  private int record(String name) {
    int id =
        store.transaction(
            "starting job " + job,
            sql ->
                sql.insertInto(STORED_RUN)
                    .set(STORED_RUN.JOB, name)
                    .set(STORED_RUN.ROOT_JOB, job)
                    .set(STORED_RUN.STATUS, "running")
                    .set(STORED_RUN.STARTED_AT, now(sql))
                    .returningResult(STORED_RUN.RUN_ID)
                    .fetchSingle()
                    .value1());
    ids.add(id);
    return id;
  }

  private OffsetDateTime now(DSLContext sql) {
    return sql.connectionResult(store.dialect()::now);
  }

  private void define(
      DSLContext sql, String definition, @Nullable String fingerprint, OffsetDateTime now) {
    sql.deleteFrom(STORED_JOB).where(STORED_JOB.JOB.eq(job)).execute();
    sql.insertInto(STORED_JOB)
        .set(STORED_JOB.JOB, job)
        .set(STORED_JOB.DEFINITION, definition)
        .set(STORED_JOB.FINGERPRINT, fingerprint)
        .set(STORED_JOB.CONFIRMED_AT, now)
        .execute();
  }

  private void movePointers(DSLContext sql, int keepOld, OffsetDateTime now) {
    Condition shown = STORED_RUN.ROOT_JOB.eq(job).and(STORED_RUN.AGE.isNotNull());
    sql.update(STORED_RUN).set(STORED_RUN.AGE, STORED_RUN.AGE.plus(1)).where(shown).execute();
    for (Written result : finished) {
      sql.update(STORED_RUN)
          .set(result.columns())
          .set(STORED_RUN.AGE, 0)
          .where(STORED_RUN.RUN_ID.eq(result.runId()))
          .execute();
    }
    sql.update(STORED_RUN)
        .set(STORED_RUN.STATUS, "succeeded")
        .set(STORED_RUN.FINISHED_AT, now)
        .where(STORED_RUN.RUN_ID.in(ids))
        .execute();
    var current = STORED_RUN.as("fresh");
    Condition vanished =
        STORED_RUN.JOB.notIn(
            sql.select(current.JOB)
                .from(current)
                .where(current.ROOT_JOB.eq(job), current.AGE.eq(0)));
    sql.update(STORED_RUN)
        .setNull(STORED_RUN.AGE)
        .where(shown, STORED_RUN.AGE.gt(keepOld).or(vanished))
        .execute();
  }
}
