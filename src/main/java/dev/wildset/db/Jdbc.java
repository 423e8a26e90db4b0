package dev.wildset.db;

import dev.wildset.core.Budget;
import dev.wildset.core.Watchdog;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs statements with plain JDBC, which unlike jOOQ takes no time to start. */
public final class Jdbc {
  private Jdbc() {}

  /** Runs a statement with these bind values. */
  public static void execute(Connection connection, String sql, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values).execute();
    }
  }

  /**
   * Repeats a statement that changes at most {@code limit} rows until it changes fewer. False if it
   * changed none.
   */
  public static boolean repeatWhileFull(Connection connection, String sql, int limit)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      int changed = statement.executeUpdate();
      boolean any = changed > 0;
      while (changed == limit) {
        changed = statement.executeUpdate();
      }
      return any;
    }
  }

  /** Commits the work unless it throws, and leaves the connection in autocommit mode. */
  public static void inTransaction(Connection connection, SqlConsumer<Connection> work)
      throws SQLException {
    connection.setAutoCommit(false);
    try {
      work.accept(connection);
      connection.commit();
    } finally {
      endTransaction(connection);
    }
  }

  /** Runs a query with these bind values, and returns what the reader makes of each row. */
  public static <T> List<T> query(
      Connection connection, String sql, SqlFunction<ResultSet, T> reader, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      return readAll(bind(statement, values).executeQuery(), reader);
    }
  }

  /** Returns what the reader makes of each row, and closes the result. */
  public static <T> List<T> readAll(ResultSet rows, SqlFunction<ResultSet, T> reader)
      throws SQLException {
    try (rows) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.apply(rows));
      }
      return all;
    }
  }

  /**
   * Lends the work a statement that sends its SQL unchanged, and cancels it if the budget ends. The
   * work then fails with the driver's exception, and the budget knows the reason.
   *
   * @param canceller called from another thread; usually {@code Statement::cancel}
   */
  public static <T extends @Nullable Object> T withStatement(
      Connection connection,
      Budget budget,
      SqlConsumer<Statement> canceller,
      SqlFunction<Statement, T> work)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      Watchdog watchdog = new Watchdog(budget, () -> canceller.accept(statement));
      try (watchdog) {
        return work.apply(statement);
      }
    }
  }

  /** Rolls back any open transaction and restores autocommit, or else closes the connection. */
  public static void endTransaction(Connection connection) {
    try {
      if (!connection.getAutoCommit()) {
        // Switching autocommit on without a rollback would commit.
        connection.rollback();
        connection.setAutoCommit(true);
      }
    } catch (SQLException e) {
      closeQuietly(connection);
    }
  }

  /** Closes a connection that may be lost already. */
  public static void closeQuietly(Connection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      // The server rolls back and ends the session of a lost connection.
    }
  }

  /** Gives the statement these bind values. */
  public static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
