package dev.wildset.store.publish;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.error.WildsetException;
import dev.wildset.store.schema.ResultSchema;
import dev.wildset.store.write.ResultWriter;
import dev.wildset.store.write.WriterThreads;
import java.util.ArrayList;
import java.util.List;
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
          new RunRecords(schema, connection)
              .publish(job, ids, results, keepOld, definition, fingerprint);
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
      RunRecords.change(
          schema, "recording the failure", records -> records.fail(ids, message, kind));
      new Housekeeping(schema).removeUnusedOrThrow();
    } catch (WildsetException e) {
      // The first failure is the one to report. The next run finds this one dead and cleans up.
    }
  }

  private int insertRunRecord(String name) {
    int id =
        schema
            .connections()
            .inTransaction(
                "starting job " + job, open -> new RunRecords(schema, open).start(name, job));
    ids.add(id);
    return id;
  }
}
