package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.db.Watchdog;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Objects;
import java.util.Optional;

/** One read-only transaction on a connection, whose statements a budget can stop. */
final class Snapshot implements AutoCloseable {
  /** Work on a statement. */
  @FunctionalInterface
  interface Work<T> {
    T on(Statement statement) throws SQLException;
  }

  private final Connection connection;
  private final boolean ownsConnection;
  private final String sourceName;
  private final SourceDialect dialect;
  private final boolean wasAutoCommit;
  private final SourceDialect.Restorer restorer;
  private boolean closed;

  private Snapshot(Connection connection, boolean ownsConnection, String sourceName)
      throws SQLException {
    this.ownsConnection = ownsConnection;
    this.connection = connection;
    this.sourceName = sourceName;
    dialect = SourceDialect.of(connection);
    wasAutoCommit = connection.getAutoCommit();
    connection.setAutoCommit(false);
    restorer = dialect.beginSnapshot(connection);
  }

  static Snapshot begin(Connection connection, boolean ownsConnection, String sourceName) {
    try {
      return new Snapshot(connection, ownsConnection, sourceName);
    } catch (SQLException | WildsetException e) {
      if (ownsConnection) {
        disconnect(connection);
      }
      throw e instanceof SQLException refusal ? explain(refusal, sourceName) : (WildsetException) e;
    }
  }

  SourceDialect dialect() {
    return dialect;
  }

  /** The name by which other connections can join this snapshot, if the database has such. */
  Optional<String> export() {
    try (Statement statement = connection.createStatement()) {
      return dialect.exportSnapshot(statement);
    } catch (SQLException e) {
      throw explain(e, sourceName);
    }
  }

  /** Runs the work. If its reader gives up half way, the snapshot can still be read again. */
  <T> T run(Budget budget, Work<T> work) {
    budget.check();
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      Savepoint before = connection.setSavepoint();
      Watchdog watchdog = new Watchdog(budget, () -> dialect.cancel(statement));
      try (watchdog) {
        T result = work.on(statement);
        watchdog.close();
        connection.releaseSavepoint(before);
        return result;
      } catch (RuntimeException e) {
        connection.rollback(before);
        connection.releaseSavepoint(before);
        throw e;
      }
    } catch (SQLException e) {
      // If the watchdog cancelled the statement, this throws the reason.
      budget.check();
      throw explain(e, sourceName);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      connection.rollback();
      restorer.restore();
      connection.setAutoCommit(wasAutoCommit);
    } catch (SQLException e) {
      // Nothing was written, and whoever uses a lost connection next will report it.
    }
    if (ownsConnection) {
      disconnect(connection);
    }
  }

  private static void disconnect(Connection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      // The server ends the session either way.
    }
  }

  static WildsetException explain(SQLException e, String sourceName) {
    String state = Objects.requireNonNullElse(e.getSQLState(), "");
    // Both databases go on to quote or point into the statement, most of which is not the user's.
    String reason =
        String.valueOf(e.getMessage())
            .replaceFirst("(?s)(; SQL statement:|\\s+Position:|\\s+Where:| \\[\\d+-\\d+]).*", "")
            .replaceFirst("^ERROR: ", "")
            .replaceAll("\\s+", " ")
            .replaceFirst("\\.$", "");
    if (reason.contains(OrderLineQuery.NOT_A_MARK)) {
      return badInput(
          e,
          "%s: %s%s. Mend the value, or leave the column out with --skip-columns.",
          sourceName,
          reason.substring(reason.indexOf("column "), reason.indexOf(OrderLineQuery.NOT_A_MARK)),
          OrderLineQuery.NOT_A_MARK);
    }
    if (state.equals("42501") || state.equals("90096")) {
      return failed(
          e, "A privilege is missing to read %s: %s. Grant SELECT on it.", sourceName, reason);
    }
    if (state.equals("25006") || reason.contains("data-modifying")) {
      return badInput(
          e,
          "Reading %s would change the database, but a source is only read: %s.",
          sourceName,
          reason);
    }
    if (state.equals("57014")) {
      return failed(
          e,
          "The database stopped reading %s: %s. Raise its statement timeout, or read less with"
              + " --where.",
          sourceName,
          reason);
    }
    if (state.matches("(08|57P).*|90067|90098|90121")) {
      return failed(e, "The connection was lost while reading %s: %s.", sourceName, reason);
    }
    if (state.matches("(0A|21|22|3F|42|90).*")) {
      return badInput(e, "The database cannot read %s: %s.", sourceName, reason);
    }
    return failed(e, "Reading %s failed: %s.", sourceName, reason);
  }
}
