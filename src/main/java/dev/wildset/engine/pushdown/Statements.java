package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.db.Watchdog;
import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.Insert;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.conf.SettingsTools;
import org.jspecify.annotations.Nullable;

/**
 * Sends statements on a bounded number of connections, from any thread. Each call is a transaction
 * of its own. When the budget ends or one statement fails, the running ones are cancelled.
 *
 * <p>A <em>purpose</em> completes "while ..." in a message, and is what {@code --explain} groups
 * by. Values are inlined, so that the planner sees them and a pooler has nothing prepared to lose.
 */
final class Statements implements AutoCloseable {
  private static final int FETCH_SIZE = 1024;

  /** Reads the row that a result stands on. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes the row that a result stands on. */
  @FunctionalInterface
  interface RowConsumer {
    void accept(ResultSet row) throws SQLException;
  }

  @FunctionalInterface
  private interface Work {
    void on(Connection connection, Statement statement) throws SQLException;
  }

  private final Store store;
  private final WorkDialect dialect;
  private final int connections;
  private final Semaphore idle;
  private final Budget budget;
  private final @Nullable ExplainOutput explanation;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable WildsetException> stop = new AtomicReference<>();

  Statements(
      Store store,
      WorkDialect dialect,
      int connections,
      Budget budget,
      @Nullable ExplainOutput explanation) {
    this.store = store;
    this.dialect = dialect;
    this.connections = connections;
    this.idle = new Semaphore(connections);
    this.budget = budget;
    this.explanation = explanation;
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
    execute(purpose, "", queries, e -> store.database().explain(e, purpose));
  }

  /**
   * Runs the statements in one transaction.
   *
   * @param opening statements that must come first in it
   * @param translation words a failure
   */
  void execute(
      String purpose,
      String opening,
      List<? extends Query> queries,
      Function<SQLException, WildsetException> translation) {
    if (queries.isEmpty()) {
      return;
    }
    boolean explains = explanation != null && explanation.isNew(purpose);
    run(
        purpose,
        queries.size(),
        translation,
        (connection, statement) -> {
          connection.setAutoCommit(false);
          String before = opening + dialect.preamble();
          for (Query query : queries) {
            if (explains) {
              explain(purpose, statement, before, query);
              before = "";
            }
            statement.execute(before + store.sql(connection).renderInlined(query));
            before = "";
          }
          connection.commit();
        });
  }

  /** Runs a statement whose bind values are these arrays of text. */
  void send(String purpose, Query query, List<@Nullable String[]> arrays) {
    run(
        purpose,
        1,
        e -> store.database().explain(e, purpose),
        (connection, statement) -> {
          connection.setAutoCommit(true);
          try (PreparedStatement insert =
              connection.prepareStatement(store.sql(connection).render(query))) {
            for (int i = 0; i < arrays.size(); i++) {
              insert.setObject(i + 1, arrays.get(i));
            }
            insert.execute();
          }
        });
  }

  /** The rows of a short result. */
  <T> List<T> list(String purpose, Select<?> query, RowReader<T> reader) {
    List<T> rows = new ArrayList<>();
    fetch(purpose, query, row -> rows.add(reader.read(row)));
    return rows;
  }

  /** Fetches a result that fits in memory, in one round trip. */
  void fetch(String purpose, Select<?> query, RowConsumer consumer) {
    query(purpose, "", query, false, consumer);
  }

  /** As {@link #fetch}, for a query that must reach its tables in order and by their indexes. */
  void probe(String purpose, Select<?> query, RowConsumer consumer) {
    query(purpose, dialect.indexJoins(), query, false, consumer);
  }

  /** The same for a statement without a result. */
  void probe(String purpose, Query query) {
    execute(
        purpose, dialect.indexJoins(), List.of(query), e -> store.database().explain(e, purpose));
  }

  /** Fetches a result of any length, a few rows at a time. */
  void stream(String purpose, Select<?> query, RowConsumer consumer) {
    query(purpose, "", query, true, consumer);
  }

  /** Throws if the work must stop, as a budget does. */
  void check() {
    WildsetException reason = stop.get();
    if (reason != null) {
      throw reason;
    }
    try {
      budget.check();
    } catch (WildsetException e) {
      throw stop(e);
    }
  }

  /** Cancels what is running and waits for it to end. */
  @Override
  public void close() {
    stop.compareAndSet(null, failed("Cancelled."));
    idle.acquireUninterruptibly(connections);
    idle.release(connections);
  }

  private void query(
      String purpose, String opening, Select<?> query, boolean streams, RowConsumer consumer) {
    run(
        purpose,
        1,
        e -> store.database().explain(e, purpose),
        (connection, statement) -> {
          connection.setAutoCommit(!streams);
          String before = opening + dialect.preamble();
          if (explanation != null && explanation.isNew(purpose)) {
            explain(purpose, statement, before, query);
          }
          statement.setFetchSize(streams ? FETCH_SIZE : 0);
          try (ResultSet rows =
              open(statement, before, store.sql(connection).renderInlined(query))) {
            while (rows.next()) {
              consumer.accept(rows);
            }
          }
        });
  }

  private void run(
      String purpose,
      int statements,
      Function<SQLException, WildsetException> translation,
      Work work) {
    idle.acquireUninterruptibly();
    long start = System.nanoTime();
    try {
      check();
      try (Connection connection = store.connect();
          Statement statement = connection.createStatement()) {
        statement.setEscapeProcessing(false);
        Watchdog watchdog = new Watchdog(this::check, statement::cancel);
        try (watchdog) {
          work.on(connection, statement);
        } finally {
          rollBack(connection);
        }
      }
      sent.addAndGet(statements);
      if (explanation != null) {
        explanation.spent(purpose, statements, System.nanoTime() - start);
      }
    } catch (SQLException e) {
      throw stop(translation.apply(e));
    } finally {
      idle.release();
    }
  }

  /** Only the first failure is the cause; the others are statements that it had cancelled. */
  private WildsetException stop(WildsetException failure) {
    WildsetException first = stop.compareAndExchange(null, failure);
    return first == null ? failure : first;
  }

  private void explain(String purpose, Statement statement, String before, Query query)
      throws SQLException {
    DSLContext sql = store.sql(statement.getConnection());
    StringBuilder plan = new StringBuilder();
    if (query instanceof Select || query instanceof Insert) {
      try (ResultSet lines = open(statement, before, "explain " + sql.renderInlined(query))) {
        while (lines.next()) {
          plan.append(lines.getString(1)).append('\n');
        }
      }
    } else if (!before.isEmpty()) {
      statement.execute(before);
    }
    DSLContext readable =
        sql.configuration()
            .derive(SettingsTools.clone(sql.settings()).withRenderFormatted(true))
            .dsl();
    if (explanation != null) {
      explanation.show(purpose, readable.renderInlined(query), plan.toString());
    }
  }

  /** The driver streams only a statement that is sent alone. */
  private static ResultSet open(Statement statement, String before, String query)
      throws SQLException {
    if (before.isEmpty()) {
      return statement.executeQuery(query);
    }
    if (!statement.getConnection().getAutoCommit()) {
      statement.execute(before);
      return statement.executeQuery(query);
    }
    statement.execute(before + query);
    for (long left = before.chars().filter(c -> c == ';').count(); left > 0; left--) {
      statement.getMoreResults();
    }
    return statement.getResultSet();
  }

  private static void rollBack(Connection connection) {
    try {
      if (!connection.getAutoCommit()) {
        connection.rollback();
      }
    } catch (SQLException lost) {
      // The server rolls back for a connection that is gone.
    }
  }
}
