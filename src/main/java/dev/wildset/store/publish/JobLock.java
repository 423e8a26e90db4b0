package dev.wildset.store.publish;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.busy;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.wildset.db.Heartbeat;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.SqlErrors;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.schema.ResultSchema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to change a job, held by an open transaction. Whatever changes the job is done in
 * that transaction and ends the lock: {@link #confirm}, {@link #drop} or {@link Run#publish}.
 */
public final class JobLock implements AutoCloseable {
  private static final int MAX_NAME_LENGTH = 100;

  /** Another process may hold the lock briefly to look for dead runs, so one try is too few. */
  private static final int TRIES = 8;

  private static final int MILLIS_BETWEEN_TRIES = 40;

  private final ResultSchema schema;
  private final String job;
  private final Housekeeping housekeeping;
  private final Connection connection;
  private final Heartbeat heartbeat;
  private boolean ended;
  private @Nullable Run run;

  private JobLock(ResultSchema schema, String job, Connection connection) {
    this.schema = schema;
    this.job = job;
    this.connection = connection;
    housekeeping = new Housekeeping(schema);
    heartbeat = new Heartbeat(schema.dialect(), connection, Heartbeat.PERIOD);
  }

  /** Refuses what cannot be the name of a job. */
  public static void checkName(String job) {
    if (job.contains("/")) {
      throw badInput(
          "\"%s\" has a slash, which marks a segment. Segments are mined and dropped together, by"
              + " the name before it.",
          job);
    } else if (job.isBlank()
        || job.length() > MAX_NAME_LENGTH
        || job.chars().anyMatch(Character::isISOControl)) {
      throw badInput(
          "A job's name needs 1 to %d characters and no control characters.", MAX_NAME_LENGTH);
    }
  }

  /** Takes the lock, or fails as busy. The schema must exist. */
  public static JobLock acquire(ResultSchema schema, String job) {
    Connection connection = schema.database().connectOrCreate();
    try {
      take(schema, job, connection);
      new Housekeeping(schema).markDeadRuns(job);
    } catch (RuntimeException e) {
      schema.database().disconnect(connection);
      throw e;
    }
    return new JobLock(schema, job, connection);
  }

  /**
   * Records the start of a run. What dead runs left is removed first, in case it fills the disk.
   */
  public Run begin() {
    housekeeping.removeUnused();
    run = new Run(schema, this, job);
    return run;
  }

  /** Records that the job's result still matches its source and this definition. */
  public void confirm(String definition) {
    commit("confirming job " + job, open -> new RunRecords(schema, open).confirm(job, definition));
    housekeeping.removeUnused();
  }

  /** Removes the job with its segments, results and runs. An unknown job is bad input. */
  public void drop() {
    String lastRun = "select max(run_id) from " + schema.name() + ".stored_run where root_job = ?";
    int last = schema.query("dropping job " + job, lastRun, row -> row.getInt(1), job).get(0);
    if (last == 0) {
      throw new Catalog(schema).unknown(job);
    }
    commit(
        "dropping job " + job,
        open -> {
          new RunRecords(schema, open).drop(job);
          schema.dialect().notifyListeners(open, schema.name(), job);
        });
    if (!housekeeping.removeUnused()) {
      schema
          .database()
          .notice(
              "An open transaction may still be reading old results. The next run or refresh of any job frees their space.");
    }
    RunRecords.change(schema, "removing runs", records -> records.delete(job, last));
  }

  /** Gives the lock up. A run that was not published has failed. */
  @Override
  public void close() {
    if (run != null) {
      String message = "The run ended without a result.";
      run.fail(message, message);
    }
    release();
  }

  /** Throws if the lock was lost, since the run could then never be published. */
  void check() {
    SQLException cause = heartbeat.failure();
    if (cause != null) {
      throw SqlErrors.explain(cause, "holding the lock on job " + job);
    }
  }

  /** Makes the changes and gives the lock up, in one step. */
  synchronized void commit(String doing, SqlConsumer<Connection> changes) {
    if (ended) {
      throw new IllegalStateException("The lock on job " + job + " has ended.");
    }
    try {
      heartbeat.close();
      check();
      changes.accept(connection);
      schema.dialect().commitLock(connection, schema.name(), job);
    } catch (SQLException e) {
      throw SqlErrors.explain(e, doing);
    } catch (RuntimeException e) {
      throw SqlErrors.explainIfFromDatabase(e, doing);
    } finally {
      release();
    }
  }

  private static void take(ResultSchema schema, String job, Connection connection) {
    try {
      connection.setAutoCommit(false);
      for (int tries = 0; tries < TRIES; tries++) {
        if (schema.dialect().tryLock(connection, schema.name(), job)) {
          return;
        }
        connection.rollback();
        LockSupport.parkNanos(MILLISECONDS.toNanos(MILLIS_BETWEEN_TRIES));
      }
    } catch (SQLException e) {
      throw SqlErrors.explain(e, "locking job " + job);
    }
    throw busy(
        "Job %s is already running. Wait for that run to end; %s.runs shows when it began.",
        job, schema.name());
  }

  private synchronized void release() {
    if (!ended) {
      ended = true;
      heartbeat.close();
      schema.database().disconnect(connection);
    }
  }
}
