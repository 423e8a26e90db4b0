package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** One read-only transaction on a connection, whose statements a budget can stop. */
public final class Snapshot implements AutoCloseable {
  /** With pauses that grow by {@link #PAUSE_STEP}, these take about ten minutes. */
  private static final int MOST_ATTEMPTS = 150;

  private static final Duration PAUSE_STEP = Duration.ofMillis(50);

  private final Connection connection;
  private final boolean ownsConnection;
  private final Function<SQLException, WildsetException> explainer;
  private final SourceDialect dialect;
  private final boolean wasAutoCommit;
  private SqlConsumer<Connection> restoreSession;
  private TableGuard guard = TableGuard.NONE;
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

  /** Makes this the snapshot that another connection has exported. It must come first. */
  public void join(String name) {
    guard = dialect.guard(Optional.empty());
    try (Statement statement = connection.createStatement()) {
      dialect.joinSnapshot(statement, name);
      guard.lock(statement);
    } catch (SQLException e) {
      throw explainer.apply(e);
    }
  }

  /**
   * Runs the first work on a user's table or query. If another session has locked or changed a
   * table beneath it, this gives up all its locks, and starts again with a new snapshot. Later work
   * cannot do that, so it fails with a {@link SourceConflict}.
   *
   * @param table empty for a query
   */
  public <T> T openSource(
      Optional<TableName> table, Budget budget, SqlFunction<Statement, T> work) {
    guard = dialect.guard(table);
    restartAfter(0, budget);
    for (int attempt = 1; ; attempt++) {
      try {
        return run(
            budget,
            statement -> {
              guard.lock(statement);
              return work.apply(statement);
            });
      } catch (WildsetException e) {
        if (!SourceConflict.caused(e)) {
          throw e;
        }
        if (attempt == MOST_ATTEMPTS || !restartAfter(attempt - 1, budget)) {
          // Without its cause, so that no caller starts all these attempts again.
          throw failed("%s", e.getMessage());
        }
      }
    }
  }

  /** The tables beneath a relation that has been read, of which a policy may hide rows. */
  public List<String> restrictedTables(Statement statement, String relation) throws SQLException {
    // There is no point in going on with a table that has changed already.
    verify(connection);
    return guard.restrictedTables(statement, relation);
  }

  /** Throws unless all that a connection in this snapshot has read was one committed state. */
  public void verify(Connection reader) throws SQLException {
    List<String> changed = guard.changedTables(reader);
    if (!changed.isEmpty()) {
      throw SourceConflict.ofChanged(changed);
    }
  }

  /**
   * Runs the work, and verifies what it read. If it throws half way through a result, the snapshot
   * can still be read.
   */
  public <T> T run(Budget budget, SqlFunction<Statement, T> work) {
    budget.check();
    try {
      Savepoint before = connection.setSavepoint();
      try {
        T result = Jdbc.withStatement(connection, budget, dialect::cancel, work);
        verify(connection);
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

  /** Ends the transaction, pauses and begins another. False if waiting is to end. */
  private boolean restartAfter(int pauses, Budget budget) {
    try {
      connection.rollback();
      restoreSession.accept(connection);
      for (int step = 0; step < pauses; step++) {
        budget.check();
        LockSupport.parkNanos(PAUSE_STEP.toNanos());
      }
      boolean mayWait = guard.prepare(connection);
      connection.rollback();
      restoreSession = dialect.beginSnapshot(connection);
      return mayWait;
    } catch (SQLException e) {
      throw explainer.apply(e);
    }
  }
}
