package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.engine.EngineRequest;
import dev.wildset.error.WildsetException;
import dev.wildset.input.sql.SqlSource;
import dev.wildset.store.Store;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jooq.DSLContext;
import org.jooq.Insert;
import org.jooq.Query;
import org.jooq.Select;
import org.jspecify.annotations.Nullable;

/**
 * Sends statements on a bounded number of connections, from any thread. Each call is a transaction
 * of its own. When the budget ends or one statement fails, the running ones are cancelled.
 *
 * <p>A <em>purpose</em> completes "while ..." in a message, and is what {@code --explain} groups
 * by. Values are inlined, so that the planner sees them and no prepared statement must survive a
 * connection pooler.
 */
final class Statements implements AutoCloseable {
  private static final int FETCH_SIZE = 1024;

  /** The database may be shared, so a client with many cores still takes only this many. */
  private static final int MOST_CONNECTIONS = 4;

  private final Store store;
  private final WorkTableClaim claim;
  private final WorkDialect dialect;
  private final int connections;
  private final Semaphore idleConnections;
  private final Budget budget;
  private final @Nullable ExplainOutput explainOutput;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable WildsetException> firstFailure = new AtomicReference<>();

  Statements(Store store, WorkTableClaim claim, EngineRequest request) {
    this.store = store;
    this.claim = claim;
    dialect = store.database().dialect().work();
    connections = Math.min(request.threads(), MOST_CONNECTIONS);
    idleConnections = new Semaphore(connections);
    budget = request.budget();
    explainOutput = request.explain() == null ? null : new ExplainOutput(request.explain());
  }

  /** How many statements can run at once. */
  int connections() {
    return connections;
  }

  /** How many have been sent, not counting those that begin, set up and end a transaction. */
  long count() {
    return sent.get();
  }

  /** Runs the statements in one transaction. */
  void execute(String purpose, List<? extends Query> queries) {
    execute(purpose, "", queries, connection -> {}, failure(purpose));
  }

  /** Runs a statement that must reach its tables in order and by their indexes. */
  void executeByIndex(String purpose, Query query) {
    execute(purpose, dialect.indexJoins(), List.of(query), connection -> {}, failure(purpose));
  }

  /**
   * Runs statements that read the source, in one transaction. The source's own connection holds its
   * locks meanwhile. A loader may be waiting for those, and this one would queue behind the loader:
   * a deadlock that the server cannot see. So it yields.
   *
   * @param joining the statements that join the source's snapshot
   */
  void read(SqlSource source, String joining, List<Query> queries) {
    execute(
        "reading the source",
        joining + dialect.yielding(),
        queries,
        source::verify,
        source::explain);
  }

  private void execute(
      String purpose,
      String opening,
      List<? extends Query> queries,
      SqlConsumer<Connection> beforeCommit,
      Function<SQLException, WildsetException> translation) {
    if (queries.isEmpty()) {
      return;
    }
    boolean explains = explainOutput != null && explainOutput.isNew(purpose);
    SqlConsumer<Statement> task =
        statement -> {
          Connection connection = statement.getConnection();
          connection.setAutoCommit(false);
          String settings = opening + dialect.preamble(claim.token());
          for (Query query : queries) {
            if (explains) {
              explain(purpose, statement, settings, query);
              settings = "";
            }
            statement.execute(settings + store.sql(connection).renderInlined(query));
            settings = "";
          }
          beforeCommit.accept(connection);
          connection.commit();
        };
    run(purpose, queries.size(), translation, task);
  }

  /** Runs a statement whose bind values are these arrays of text. */
  void executeWithArrays(String purpose, Query query, List<@Nullable String[]> arrays) {
    SqlConsumer<Statement> task =
        statement -> {
          Connection connection = statement.getConnection();
          Jdbc.execute(connection, store.sql(connection).render(query), arrays.toArray());
        };
    run(purpose, 1, failure(purpose), task);
  }

  /** The number in a result of at most one row. SQL's null is read as 0. */
  OptionalLong number(String purpose, Select<?> query) {
    LongStream.Builder found = LongStream.builder();
    fetch(purpose, query, row -> found.add(row.getLong(1)));
    return found.build().findFirst();
  }

  /** Fetches a result that fits in memory, in one round trip. */
  void fetch(String purpose, Select<?> query, SqlConsumer<ResultSet> consumer) {
    query(purpose, "", query, false, consumer);
  }

  /** As {@link #fetch}, for a query that must reach its tables in order and by their indexes. */
  void fetchByIndex(String purpose, Select<?> query, SqlConsumer<ResultSet> consumer) {
    query(purpose, dialect.indexJoins(), query, false, consumer);
  }

  /** Fetches a result of any length, a few rows at a time. */
  void stream(String purpose, Select<?> query, SqlConsumer<ResultSet> consumer) {
    query(purpose, "", query, true, consumer);
  }

  /** Throws if the work must stop, as a budget does. */
  void check() {
    WildsetException reason = firstFailure.get();
    if (reason != null) {
      throw reason;
    }
    try {
      budget.check();
    } catch (WildsetException e) {
      throw stop(e);
    }
  }

  /** Allows statements again after one has failed. None may be running. */
  void forgetFailure() {
    firstFailure.set(null);
  }

  /** Cancels what is running, waits for it to end, and prints the totals of {@code --explain}. */
  @Override
  public void close() {
    firstFailure.compareAndSet(null, failed("Cancelled."));
    idleConnections.acquireUninterruptibly(connections);
    idleConnections.release(connections);
    if (explainOutput != null) {
      explainOutput.showTotals();
    }
  }

  private void query(
      String purpose,
      String opening,
      Select<?> query,
      boolean streams,
      SqlConsumer<ResultSet> consumer) {
    SqlConsumer<Statement> task =
        statement -> {
          Connection connection = statement.getConnection();
          connection.setAutoCommit(!streams);
          String settings = opening + dialect.preamble(claim.token());
          if (explainOutput != null && explainOutput.isNew(purpose)) {
            explain(purpose, statement, settings, query);
          }
          statement.setFetchSize(streams ? FETCH_SIZE : 0);
          try (ResultSet rows =
              open(statement, settings, store.sql(connection).renderInlined(query))) {
            while (rows.next()) {
              consumer.accept(rows);
            }
          }
        };
    run(purpose, 1, failure(purpose), task);
  }

  private void run(
      String purpose,
      int statements,
      Function<SQLException, WildsetException> translation,
      SqlConsumer<Statement> task) {
    idleConnections.acquireUninterruptibly();
    long start = System.nanoTime();
    try {
      check();
      try (Connection connection = store.connect()) {
        try {
          Jdbc.withStatement(
              connection,
              this::check,
              Statement::cancel,
              statement -> {
                task.accept(statement);
                return statement;
              });
        } finally {
          Jdbc.endTransaction(connection);
        }
      }
      sent.addAndGet(statements);
      if (explainOutput != null) {
        explainOutput.spent(purpose, statements, System.nanoTime() - start);
      }
    } catch (SQLException e) {
      // Without the claim, a statement fails in ways that do not show the cause.
      throw stop(claim.loss().map(failure(purpose)).orElseGet(() -> translation.apply(e)));
    } finally {
      idleConnections.release();
    }
  }

  private Function<SQLException, WildsetException> failure(String purpose) {
    return e -> store.database().explain(e, purpose);
  }

  /** Returns the first failure, since later ones come from the statements that it cancelled. */
  private WildsetException stop(WildsetException failure) {
    WildsetException first = firstFailure.compareAndExchange(null, failure);
    return first == null ? failure : first;
  }

  private void explain(String purpose, Statement statement, String settings, Query query)
      throws SQLException {
    DSLContext sql = store.sql(statement.getConnection());
    StringBuilder plan = new StringBuilder();
    if (query instanceof Select || query instanceof Insert) {
      try (ResultSet lines = open(statement, settings, "explain " + sql.renderInlined(query))) {
        while (lines.next()) {
          plan.append(lines.getString(1)).append('\n');
        }
      }
    } else if (!settings.isEmpty()) {
      statement.execute(settings);
    }

    if (explainOutput != null) {
      explainOutput.show(purpose, sql, query, plan.toString());
    }
  }

  /**
   * Sends the settings and the query in one round trip, except inside a transaction: there the
   * result may be streamed, and the driver streams only a query that is sent alone.
   */
  private static ResultSet open(Statement statement, String settings, String query)
      throws SQLException {
    if (settings.isEmpty()) {
      return statement.executeQuery(query);
    }
    if (!statement.getConnection().getAutoCommit()) {
      statement.execute(settings);
      return statement.executeQuery(query);
    }
    statement.execute(settings + query);
    for (long left = settings.chars().filter(c -> c == ';').count(); left > 0; left--) {
      statement.getMoreResults();
    }
    return statement.getResultSet();
  }
}
