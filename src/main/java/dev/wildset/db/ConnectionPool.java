package dev.wildset.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;

/** HikariCP over a {@link Database}. It opens a connection only when one is asked for. */
final class ConnectionPool implements AutoCloseable {
  /** Enough for any sensible number of threads. */
  private static final int MAX_SIZE = 64;

  /** HikariCP reports a refused connection only after this time. */
  private static final Duration BORROW_TIMEOUT = Duration.ofSeconds(2);

  private final Database database;
  private final HikariDataSource pool;

  ConnectionPool(Database database) {
    this.database = database;
    HikariConfig config = new HikariConfig();
    config.setPoolName("wildset");
    config.setDataSource(new UnpooledDataSource(() -> database.address().connect(true)));
    config.setMinimumIdle(0);
    config.setMaximumPoolSize(MAX_SIZE);
    config.setConnectionTimeout(BORROW_TIMEOUT.toMillis());
    config.setInitializationFailTimeout(-1);
    pool = new HikariDataSource(config);
  }

  Connection borrow() {
    try {
      return pool.getConnection();
    } catch (SQLTransientConnectionException e) {
      // A direct attempt retries for as long as the user allows, and fails with the real reason.
      return database.connectOrCreate();
    } catch (SQLException e) {
      throw SqlErrors.explain(e, "connecting");
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
