package dev.wildset.store;

import static dev.wildset.store.Dialect.execute;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import org.h2.api.ErrorCode;
import org.h2.engine.Constants;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** H2. A lock is a row that is inserted and never committed, so it dies with its holder. */
final class H2Dialect implements Dialect {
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
  public void whileMigrating(Connections connections, String schema, Runnable work) {
    synchronized (MIGRATING) {
      work.run();
    }
  }

  @Override
  public boolean tryLock(Connection connection, String schema, String job) throws SQLException {
    String timeout = value(connection, "select lock_timeout()");
    execute(connection, "set lock_timeout 1");
    try {
      update(connection, "insert into " + schema + ".stored_lock values (?)", job);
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
    update(connection, "delete from " + schema + ".stored_lock where job = ?", job);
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
  public Field<OffsetDateTime> now() {
    return DSL.val(OffsetDateTime.now(ZoneOffset.UTC));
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

  private static void update(Connection connection, String sql, String value) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, value);
      statement.executeUpdate();
    }
  }

  private static String value(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }
}
