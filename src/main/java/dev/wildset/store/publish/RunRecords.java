package dev.wildset.store.publish;

import static java.util.stream.Collectors.joining;

import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlConsumer;
import dev.wildset.store.schema.ResultSchema;
import dev.wildset.store.write.ResultWriter;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The changes to {@code stored_run} and {@code stored_job}, on one connection. They use plain JDBC,
 * because starting jOOQ would hold up every job for a quarter of a second.
 */
record RunRecords(ResultSchema schema, Connection connection) {
  /** The records that are kept for each job. Nightly runs take years to fill them. */
  private static final int RUNS_KEPT = 1000;

  /** Makes changes in a transaction of their own. */
  static void change(ResultSchema schema, String doing, SqlConsumer<RunRecords> changes) {
    schema
        .connections()
        .inTransaction(
            doing,
            open -> {
              changes.accept(new RunRecords(schema, open));
              return true;
            });
  }

  /** Records a running run of a job, or of the segment with this name, and returns its id. */
  int start(String name, String job) throws SQLException {
    String insert =
        "insert into %s.stored_run (job, root_job, status, started_at) values (?, ?, 'running', ?)";
    try (PreparedStatement statement =
        connection.prepareStatement(insert.formatted(schema.name()), new String[] {"run_id"})) {
      Jdbc.bind(statement, name, job, now()).execute();
      return Jdbc.readAll(statement.getGeneratedKeys(), row -> row.getInt(1)).get(0);
    }
  }

  /**
   * Makes these results the job's current ones. A result's age is 0 while it is current, and null
   * once no view shows it.
   *
   * @param ids those of the results, or else that of the run without any
   */
  void publish(
      String job,
      List<Integer> ids,
      List<ResultWriter> results,
      int keepOld,
      String definition,
      @Nullable String fingerprint)
      throws SQLException {
    OffsetDateTime now = now();
    execute("delete from %s.stored_job where job = ?", job);
    execute(
        "insert into %s.stored_job (job, definition, fingerprint, confirmed_at) values (?, ?, ?, ?)",
        job, definition, fingerprint, now);
    execute("update %s.stored_run set age = age + 1 where root_job = ? and age is not null", job);
    for (ResultWriter result : results) {
      String columns = String.join(" = ?, ", result.columns().keySet());
      List<@Nullable Object> values = new ArrayList<>(result.columns().values());
      values.add(result.runId());
      execute(
          "update %s.stored_run set " + columns + " = ?, age = 0 where run_id = ?",
          values.toArray());
    }
    execute(
        "update %s.stored_run set status = 'succeeded', finished_at = ? where " + among(ids), now);
    execute(
        """
        update %1$s.stored_run set age = null
        where root_job = ? and age is not null
          and (age > ? or job not in (select job from %1$s.stored_run where root_job = ? and age = 0))
        """,
        job, keepOld, job);
  }

  /**
   * The commit may have succeeded though its reply was lost, so that status is left alone. {@code
   * has_data} is set again, because a run that was marked as dead may have written since.
   */
  void fail(List<Integer> ids, String message, String kind) throws SQLException {
    execute(
        "update %s.stored_run set status = 'failed', message = ?, failure_kind = ?, finished_at = ?,"
            + " has_data = true where status <> 'succeeded' and "
            + among(ids),
        message.replace('\0', ' '),
        kind,
        now());
  }

  void abandon(String job) throws SQLException {
    execute(
        "update %s.stored_run set status = 'abandoned', message = ?, finished_at = ?"
            + " where status = 'running' and root_job = ?",
        "The process died or lost its connection.", now(), job);
  }

  void confirm(String job, String definition) throws SQLException {
    execute(
        "update %s.stored_job set confirmed_at = ?, definition = ? where job = ?",
        now(), definition, job);
  }

  /** Forgets the job, and hides its results. */
  void drop(String job) throws SQLException {
    execute("delete from %s.stored_job where job = ?", job);
    execute("update %s.stored_run set age = null where root_job = ?", job);
  }

  /** Notes that the rows of these runs are gone, and deletes the oldest records of such runs. */
  void markEmptied(List<Integer> ids) throws SQLException {
    execute("update %s.stored_run set has_data = false where " + among(ids));
    execute(
        """
        delete from %1$s.stored_run where not has_data and run_id in (
          select run_id from (
            select run_id, row_number() over (partition by job order by run_id desc) as place
            from %1$s.stored_run) ranked
          where place > ?)
        """,
        RUNS_KEPT);
  }

  /** Deletes the job's records up to this one, except those whose rows are not yet deleted. */
  void delete(String job, int lastId) throws SQLException {
    execute(
        "delete from %s.stored_run where not has_data and root_job = ? and run_id <= ?",
        job, lastId);
  }

  /** The condition that a row belongs to one of these runs. */
  static String among(List<Integer> ids) {
    return ids.stream().map(String::valueOf).collect(joining(", ", "run_id in (", ")"));
  }

  private OffsetDateTime now() throws SQLException {
    return schema.dialect().now(connection);
  }

  private void execute(String inSchema, @Nullable Object... values) throws SQLException {
    Jdbc.execute(connection, inSchema.formatted(schema.name()), values);
  }
}
