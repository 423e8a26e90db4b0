package dev.wildset.db.h2;

import static dev.wildset.db.Jdbc.execute;
import static dev.wildset.db.Jdbc.query;

import dev.wildset.db.Batch;
import dev.wildset.db.Connections;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect;
import dev.wildset.db.UnpooledDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.h2.api.ErrorCode;
import org.h2.engine.Constants;
import org.jooq.SQLDialect;
import org.jspecify.annotations.Nullable;

/** H2. A lock is a row that is inserted and never committed, so it dies with its holder. */
public final class H2Dialect implements Dialect {
  /** A file is open in one process only, so a monitor keeps migrations apart. */
  private static final Object MIGRATING = new Object();

  @Override
  public String name() {
    return "h2";
  }

  @Override
  public SQLDialect jooq() {
    return SQLDialect.H2;
  }

  @Override
  public void checkVersion(Connection connection) {}

  /** Lazily, or H2 would gather a whole result before giving its first row. */
  @Override
  public <T extends @Nullable Object> T inSnapshot(Connection connection, Connections.Work<T> work)
      throws SQLException {
    int before = connection.getTransactionIsolation();
    connection.setTransactionIsolation(Constants.TRANSACTION_SNAPSHOT);
    execute(connection, "set lazy_query_execution true");
    try {
      return work.on(connection);
    } finally {
      connection.rollback();
      execute(connection, "set lazy_query_execution false");
      connection.setTransactionIsolation(before);
    }
  }

  @Override
  public void whileMigrating(Database database, String schema, Migration work) throws SQLException {
    synchronized (MIGRATING) {
      work.run(new UnpooledDataSource(() -> database.connect(true)));
    }
  }

  @Override
  public boolean tryLock(Connection connection, String schema, String job) throws SQLException {
    int timeout = query(connection, "select lock_timeout()", row -> row.getInt(1)).get(0);
    execute(connection, "set lock_timeout 1");
    try {
      execute(connection, "insert into " + schema + ".stored_lock values (?)", job);
      return true;
    } catch (SQLException e) {
      if (e.getErrorCode() == ErrorCode.LOCK_TIMEOUT_1
          || e.getErrorCode() == ErrorCode.CONCURRENT_UPDATE_1) {
        return false;
      }
      throw e;
    } finally {
      execute(connection, "set lock_timeout " + timeout);
    }
  }

  @Override
  public void keepLock(Connection connection) {}

  @Override
  public void commitLock(Connection connection, String schema, String job) throws SQLException {
    execute(connection, "delete from " + schema + ".stored_lock where job = ?", job);
    connection.commit();
    try {
      // Left to itself, H2 writes a commit up to half a second later.
      execute(connection, "checkpoint sync");
    } catch (SQLException e) {
      if (e.getErrorCode() != ErrorCode.ADMIN_RIGHTS_REQUIRED) {
        throw e;
      }
    }
  }

  @Override
  public void announce(Connection connection, String schema, String job) {}

  @Override
  public OffsetDateTime now(Connection connection) {
    return OffsetDateTime.now(ZoneOffset.UTC);
  }

  @Override
  public Batch batch(String table, List<String> columns) {
    return new InsertBatch(table, columns);
  }

  @Override
  public boolean hasIndexTypes() {
    return false;
  }

  @Override
  public void analyze(Connection connection, Collection<String> tables) {}

  @Override
  public void reclaim(Connection connection, Collection<String> tables) {}
}
