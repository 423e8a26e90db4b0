package dev.wildset.db;

import dev.wildset.db.h2.H2Panic;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A store's connections. The first is opened directly and kept, so a command that needs one at a
 * time never starts the pool, and an H2 file stays open and ours until the store is closed.
 */
public final class Connections {
  /** A connection idle for longer is tested before it is used, as the pool does. */
  private static final long TRUSTED_NANOS = 500_000_000;

  private static final int TEST_SECONDS = 10;

  /** Work on a connection. */
  @FunctionalInterface
  public interface Work<T extends @Nullable Object> {
    T on(Connection connection) throws SQLException;
  }

  /** Work on a connection that has no answer. */
  @FunctionalInterface
  public interface Action {
    void on(Connection connection) throws SQLException;
  }

  private final Database database;
  private final ReentrantLock firstInUse = new ReentrantLock();
  private @Nullable Connection first;
  private long firstLastWorked;
  private @Nullable Pool pool;

  public Connections(Database database) {
    this.database = database;
  }

  /** Lends a connection in autocommit mode, and explains whatever the database throws. */
  public <T extends @Nullable Object> T use(String doing, Work<T> work) {
    try {
      if ((database.address().isPooled() && database.isPostgres())
          || firstInUse.isHeldByCurrentThread()
          || !firstInUse.tryLock()) {
        try (Connection connection = borrow()) {
          return attempt(work, connection);
        }
      }
      try {
        return useFirst(work);
      } finally {
        firstInUse.unlock();
      }
    } catch (SQLException e) {
      throw SqlErrors.explain(e, doing);
    } catch (RuntimeException e) {
      throw SqlErrors.explainIfFromDatabase(e, doing);
    }
  }

  /** As {@link #use}, for work without an answer. */
  public void run(String doing, Action action) {
    use(
        doing,
        connection -> {
          action.on(connection);
          return true;
        });
  }

  /** As {@link #use}, in a transaction that is committed unless the work throws. */
  public <T extends @Nullable Object> T inTransaction(String doing, Work<T> work) {
    return use(
        doing,
        connection -> {
          connection.setAutoCommit(false);
          try {
            T result = work.on(connection);
            connection.commit();
            return result;
          } finally {
            endTransaction(connection);
          }
        });
  }

  /** A connection from the pool, for the caller to close. */
  public Connection borrow() {
    return database.address().isPooled() ? database.connect() : pool().borrow();
  }

  /** Rolls back what is not committed. Switching autocommit on without that would commit it. */
  public static void endTransaction(Connection connection) {
    H2Panic.contain(connection);
    try {
      connection.rollback();
      connection.setAutoCommit(true);
    } catch (SQLException e) {
      discard(connection);
    }
  }

  /** Closes a connection whose work is over, one way or the other. */
  public static void discard(Connection connection) {
    H2Panic.contain(connection);
    try {
      connection.close();
    } catch (SQLException e) {
      // It was lost already, and the server has rolled back for it.
    }
  }

  /** Closes all. After writing, an H2 file may be rewritten first. */
  public synchronized void close(boolean afterWriting) {
    if (pool != null) {
      pool.close();
    }
    if (first != null) {
      if (afterWriting) {
        database.address().tidy(first);
      }
      discard(first);
    }
  }

  private <T extends @Nullable Object> T useFirst(Work<T> work) throws SQLException {
    Connection connection = first;
    if (connection != null && !isSound(connection)) {
      discard(connection);
      connection = null;
    }
    if (connection == null) {
      connection = database.connect(true);
      first = connection;
    }
    T result = attempt(work, connection);
    firstLastWorked = System.nanoTime();
    return result;
  }

  private static <T extends @Nullable Object> T attempt(Work<T> work, Connection connection)
      throws SQLException {
    try {
      return work.on(connection);
    } catch (SQLException | RuntimeException e) {
      H2Panic.contain(connection);
      throw e;
    }
  }

  private boolean isSound(Connection connection) throws SQLException {
    boolean recent = System.nanoTime() - firstLastWorked < TRUSTED_NANOS;
    return recent ? !connection.isClosed() : connection.isValid(TEST_SECONDS);
  }

  private synchronized Pool pool() {
    if (pool == null) {
      pool = new Pool(database);
    }
    return pool;
  }
}
