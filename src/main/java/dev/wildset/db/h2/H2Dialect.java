package dev.wildset.db.h2;

import static dev.wildset.db.Jdbc.execute;
import static dev.wildset.db.Jdbc.query;

import dev.wildset.db.Address;
import dev.wildset.db.Batch;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect;
import dev.wildset.db.Passwords;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.StorageDialect;
import dev.wildset.db.UnpooledDataSource;
import dev.wildset.db.work.WorkDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.h2.api.ErrorCode;
import org.jooq.SQLDialect;

/** H2. A lock is a row that is inserted and never committed, so it dies with its holder. */
public final class H2Dialect implements Dialect {
  /** A file is open in one process only, so a monitor keeps migrations apart. */
  private static final Object MIGRATING = new Object();

  @Override
  public String productName() {
    return "H2";
  }

  @Override
  public Optional<Address> address(String url, Passwords passwords) {
    return url.startsWith(H2Address.PREFIX)
        ? Optional.of(new H2Address(url, passwords))
        : Optional.empty();
  }

  @Override
  public SourceDialect source() {
    return new H2SourceDialect();
  }

  @Override
  public SQLDialect jooq() {
    return SQLDialect.H2;
  }

  /**
   * A lazy H2 gives wrong rows if it reads one view twice, because both uses share its parameters.
   * The plan has a comment with the query of each view, so with two of those it is not made lazy.
   */
  @Override
  public void streamResults(Connection connection, String sql) throws SQLException {
    String plan;
    try {
      plan = query(connection, "explain plan for " + sql, row -> row.getString(1)).get(0);
    } catch (SQLException e) {
      // It is no query, or will fail with a message of its own.
      return;
    }
    if (plan.split("/\\* (SELECT|WITH|\\()", -1).length <= 2) {
      execute(connection, "set lazy_query_execution true");
    }
  }

  @Override
  public void closeIfBroken(Connection connection) {
    H2Panic.closeIfBroken(connection);
  }

  @Override
  public boolean has(Feature feature) {
    return false;
  }

  @Override
  public boolean isEmbedded() {
    return true;
  }

  @Override
  public Optional<BitStrings> bitStrings() {
    return Optional.empty();
  }

  @Override
  public Optional<String> selectPrivilegeCheck() {
    return Optional.empty();
  }

  @Override
  public void whileMigrating(Database database, String schema, SqlConsumer<DataSource> work)
      throws SQLException {
    synchronized (MIGRATING) {
      work.accept(new UnpooledDataSource(database::connectOrCreate));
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
  public OffsetDateTime now(Connection connection) {
    return OffsetDateTime.now(ZoneOffset.UTC);
  }

  @Override
  public WorkDialect work() {
    return new H2WorkDialect();
  }

  @Override
  public Batch batch(List<String> columns) {
    return new InsertBatch(columns);
  }

  @Override
  public StorageDialect storage(String schema) {
    return new H2Storage(schema);
  }

  @Override
  public String analyzeStatement(String table) {
    return "analyze table " + table;
  }
}
