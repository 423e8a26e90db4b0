package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lends connections to one database. The first is opened directly and kept, so a command that needs
 * one at a time never starts the pool, and an H2 file stays open and locked until this is closed.
 */
public final class Connections {
  /** A connection idle for longer is tested before it is used, as the pool does. */
  private static final long MAX_IDLE_NANOS = 500_000_000;

  private static final int TEST_SECONDS = 10;

  /** Enough for any sensible number of threads. */
  private static final int MAX_POOL_SIZE = 64;

  /** HikariCP reports a refused connection only after this time. */
  private static final int BORROW_MILLIS = 2000;

  private final Database database;
  private final ReentrantLock firstInUse = new ReentrantLock();
  private @Nullable Connection first;
  private long firstLastUsedNanos;
  private @Nullable HikariDataSource pool;
  private volatile boolean closed;

  public Connections(Database database) {
    this.database = database;
  }

  /** Lends a connection in autocommit mode, and explains whatever the database throws. */
  public <T extends @Nullable Object> T use(String doing, SqlFunction<Connection, T> work) {
    checkOpen();
    try {
      if ((database.address().isPooled() && !database.dialect().isEmbedded())
          || firstInUse.isHeldByCurrentThread()
          || !firstInUse.tryLock()) {
        try (Connection connection = borrow()) {
          return runOn(work, connection);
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

  /** As {@link #use}, for work without a result. */
  public void run(String doing, SqlConsumer<Connection> action) {
    use(
        doing,
        connection -> {
          action.accept(connection);
          return true;
        });
  }

  /** As {@link #use}, in a transaction that is committed unless the work throws. */
  public <T extends @Nullable Object> T inTransaction(
      String doing, SqlFunction<Connection, T> work) {
    return use(
        doing,
        connection -> {
          connection.setAutoCommit(false);
          try {
            T result = work.apply(connection);
            connection.commit();
            return result;
          } finally {
            database.dialect().closeIfBroken(connection);
            Jdbc.endTransaction(connection);
          }
        });
  }

  /** As {@link #use}, in a transaction that reads from one snapshot and can stream results. */
  public <T extends @Nullable Object> T inSnapshot(String doing, SqlFunction<Connection, T> work) {
    return inTransaction(
        doing,
        connection -> {
          Snapshot snapshot = new Snapshot(connection, false, e -> SqlErrors.explain(e, doing));
          try (snapshot) {
            return runOn(work, connection);
          }
        });
  }

  /** A connection from the pool, for the caller to close. */
  public Connection borrow() {
    try {
      return database.address().isPooled() ? database.connect() : pool().getConnection();
    } catch (SQLTransientConnectionException e) {
      // A direct attempt retries for as long as the user allows, and fails with the real reason.
      return database.connectOrCreate();
    } catch (SQLException e) {
      throw SqlErrors.explain(e, "connecting");
    }
  }

  /** Closes all connections. After writing, a database file may be compacted first. */
  public synchronized void close(boolean afterWriting, boolean afterDeleting) {
    closed = true;
    if (pool != null) {
      pool.close();
    }
    if (first != null) {
      if (afterWriting || afterDeleting) {
        database.address().compactIfWasteful(first, afterDeleting);
      }
      database.disconnect(first);
    }
  }

  private <T extends @Nullable Object> T useFirst(SqlFunction<Connection, T> work)
      throws SQLException {
    T result = runOn(work, first());
    firstLastUsedNanos = System.nanoTime();
    return result;
  }

  private <T extends @Nullable Object> T runOn(
      SqlFunction<Connection, T> work, Connection connection) throws SQLException {
    try {
      return work.apply(connection);
    } catch (SQLException | RuntimeException e) {
      database.dialect().closeIfBroken(connection);
      throw e;
    }
  }

  private boolean isUsable(Connection connection) throws SQLException {
    boolean recent = System.nanoTime() - firstLastUsedNanos < MAX_IDLE_NANOS;
    return recent ? !connection.isClosed() : connection.isValid(TEST_SECONDS);
  }

  /** Synchronized with {@link #close}, so that no connection is opened behind its back. */
  private synchronized Connection first() throws SQLException {
    checkOpen();
    if (first != null && !isUsable(first)) {
      database.disconnect(first);
      first = null;
    }
    if (first == null) {
      first = database.connectOrCreate();
    }
    return first;
  }

  private void checkOpen() {
    if (closed) {
      throw badInput("These results have been closed. Open them again with Wildset.open.");
    }
  }

  private synchronized HikariDataSource pool() {
    checkOpen();
    if (pool == null) {
      pool = new HikariDataSource();
      pool.setPoolName("wildset");
      pool.setDataSource(new UnpooledDataSource(() -> database.address().connect(true)));
      pool.setMinimumIdle(0);
      pool.setMaximumPoolSize(MAX_POOL_SIZE);
      pool.setConnectionTimeout(BORROW_MILLIS);
      pool.setInitializationFailTimeout(-1);
    }
    return pool;
  }
}
