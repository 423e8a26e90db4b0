package dev.wildset.store.publish;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.STORED_JOB;
import static dev.wildset.store.generated.Tables.STORED_RUN;

import dev.wildset.error.WildsetException;
import dev.wildset.store.schema.ResultSchema;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.store.write.WriterThreads;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;

/** One attempt at a job. Nothing that it writes can be seen until it is published. */
public final class Run {
  /** Any name this long fits an entry of a B-tree. */
  private static final int MAX_SEGMENT_NAME_LENGTH = 800;

  private final ResultSchema schema;
  private final JobLock lock;
  private final String job;
  private final WriterThreads writers;
  private final List<ResultWriter> results = new ArrayList<>();
  private final List<Integer> ids = new ArrayList<>();
  private boolean ended;

  Run(ResultSchema schema, JobLock lock, String job) {
    this.schema = schema;
    this.lock = lock;
    this.job = job;
    writers = new WriterThreads(schema, insertRunRecord(job), lock::check);
  }

  /** Begins the job's result, or that of the segment {@code JOB/value}. */
  public synchronized ResultWriter result(String name) {
    if (name.length() > MAX_SEGMENT_NAME_LENGTH) {
      throw badInput(
          "A value of the --group-by column is too long to name a segment: %.40s... The limit is %d"
              + " characters.",
          name, MAX_SEGMENT_NAME_LENGTH);
    }
    int id = results.isEmpty() ? ids.get(0) : insertRunRecord(name);
    ResultWriter result = new ResultWriter(schema, writers, name, id);
    results.add(result);
    return result;
  }

  /**
   * Makes the finished results the job's current ones, all at once, and ends the lock. A segment
   * that is not among them goes away.
   *
   * @param keepOld how many earlier results to keep, for the job or for each segment
   */
  public synchronized void publish(String definition, @Nullable String fingerprint, int keepOld) {
    Housekeeping housekeeping = new Housekeeping(schema);
    writers.attachPartitions(ids);
    housekeeping.analyze();
    writers.drain();
    lock.commit(
        "publishing job " + job,
        connection -> {
          DSLContext sql = schema.sql(connection);
          OffsetDateTime now = now(sql);
          saveDefinition(sql, definition, fingerprint, now);
          makeCurrent(sql, keepOld, now);
          schema.dialect().notifyListeners(connection, schema.name(), job);
        });
    ended = true;
    writers.stop();
    housekeeping.removeUnused();
  }

  /**
   * Records why the run failed and removes what it wrote, as far as the database still answers.
   *
   * @param kind what readers see in place of the message; it must hold no value of the source
   */
  public synchronized void fail(String message, String kind) {
    if (ended) {
      return;
    }
    ended = true;
    writers.stop();
    try {
      // First, because recording the failure may need space on a disk that they have filled.
      writers.discardPartitions();
      // The commit may have succeeded though its reply was lost, so that status is left alone.
      // HAS_DATA is set again, because a run that was marked as dead may have written since.
      schema.transaction(
          "recording the failure",
          sql ->
              sql.update(STORED_RUN)
                  .set(STORED_RUN.STATUS, "failed")
                  .set(STORED_RUN.MESSAGE, message.replace('\0', ' '))
                  .set(STORED_RUN.FAILURE_KIND, kind)
                  .set(STORED_RUN.FINISHED_AT, now(sql))
                  .set(STORED_RUN.HAS_DATA, true)
                  .where(STORED_RUN.RUN_ID.in(ids), STORED_RUN.STATUS.ne("succeeded"))
                  .execute());
      new Housekeeping(schema).removeUnusedOrThrow();
    } catch (WildsetException e) {
      // The first failure is the one to report. The next run finds this one dead and cleans up.
    }
  }

  private int insertRunRecord(String name) {
    int id =
        schema.transaction(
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
    return sql.connectionResult(schema.dialect()::now);
  }

  private void saveDefinition(
      DSLContext sql, String definition, @Nullable String fingerprint, OffsetDateTime now) {
    sql.deleteFrom(STORED_JOB).where(STORED_JOB.JOB.eq(job)).execute();
    sql.insertInto(STORED_JOB)
        .set(STORED_JOB.JOB, job)
        .set(STORED_JOB.DEFINITION, definition)
        .set(STORED_JOB.FINGERPRINT, fingerprint)
        .set(STORED_JOB.CONFIRMED_AT, now)
        .execute();
  }

  /** A result's age is 0 while it is current, and null once no view shows it. */
  private void makeCurrent(DSLContext sql, int keepOld, OffsetDateTime now) {
    Condition shown = STORED_RUN.ROOT_JOB.eq(job).and(STORED_RUN.AGE.isNotNull());
    sql.update(STORED_RUN).set(STORED_RUN.AGE, STORED_RUN.AGE.plus(1)).where(shown).execute();
    for (ResultWriter result : results) {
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
    var current = STORED_RUN.as("current_run");
    var fresh =
        sql.select(current.JOB).from(current).where(current.ROOT_JOB.eq(job), current.AGE.eq(0));
    sql.update(STORED_RUN)
        .setNull(STORED_RUN.AGE)
        .where(shown, STORED_RUN.AGE.gt(keepOld).or(STORED_RUN.JOB.notIn(fresh)))
        .execute();
  }
}
