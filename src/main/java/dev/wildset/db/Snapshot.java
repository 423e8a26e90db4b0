package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Optional;
import java.util.function.Function;

/** One read-only transaction on a connection, whose statements a budget can stop. */
public final class Snapshot implements AutoCloseable {
  private final Connection connection;
  private final boolean ownsConnection;
  private final Function<SQLException, WildsetException> explainer;
  private final SourceDialect dialect;
  private final boolean wasAutoCommit;
  private final SqlConsumer<Connection> restoreSession;
  private boolean closed;

  /**
   * Begins the transaction.
   *
   * @param ownsConnection whether the connection is closed with the snapshot
   * @param explainer makes the user's message of a failure
   */
  public Snapshot(
      Connection connection,
      boolean ownsConnection,
      Function<SQLException, WildsetException> explainer) {
    this.connection = connection;
    this.ownsConnection = ownsConnection;
    this.explainer = explainer;
    try {
      String product = connection.getMetaData().getDatabaseProductName();
      dialect =
          Dialects.ofProduct(product)
              .map(Dialect::source)
              .orElseThrow(
                  () -> badInput("A source must be in PostgreSQL or H2, not in %s.", product));
      wasAutoCommit = connection.getAutoCommit();
      connection.setAutoCommit(false);
      restoreSession = dialect.beginSnapshot(connection);
    } catch (SQLException | WildsetException e) {
      if (ownsConnection) {
        Jdbc.closeQuietly(connection);
      }
      throw e instanceof SQLException refusal ? explainer.apply(refusal) : (WildsetException) e;
    }
  }

  public SourceDialect dialect() {
    return dialect;
  }

  /** The name by which other connections can join this snapshot, if the database allows that. */
  public Optional<String> export() {
    try {
      return dialect.exportSnapshot(connection);
    } catch (SQLException e) {
      throw explainer.apply(e);
    }
  }

  /** Runs the work. If it throws half way through a result, the snapshot can still be read. */
  public <T> T run(Budget budget, SqlFunction<Statement, T> work) {
    budget.check();
    try {
      Savepoint before = connection.setSavepoint();
      try {
        T result = Jdbc.withStatement(connection, budget, dialect::cancel, work);
        connection.releaseSavepoint(before);
        return result;
      } catch (RuntimeException e) {
        connection.rollback(before);
        connection.releaseSavepoint(before);
        throw e;
      }
    } catch (SQLException e) {
      // If the budget cancelled the statement, this throws the reason.
      budget.check();
      throw explainer.apply(e);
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
      restoreSession.accept(connection);
      connection.setAutoCommit(wasAutoCommit);
    } catch (SQLException e) {
      // Nothing was written, and whoever uses a lost connection next will report it.
    }
    if (ownsConnection) {
      Jdbc.closeQuietly(connection);
    }
  }
}
