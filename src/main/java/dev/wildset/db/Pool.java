package dev.wildset.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;

/** HikariCP over a {@link Database}. It opens a connection only when one is asked for. */
final class Pool implements AutoCloseable {
  /** Enough for any sensible number of threads. */
  private static final int MAX_SIZE = 64;

  /** The pool hides a refused connection until this has passed. */
  private static final Duration WAIT = Duration.ofSeconds(2);

  private final Database database;
  private final HikariDataSource pool;

  Pool(Database database) {
    this.database = database;
    HikariConfig config = new HikariConfig();
    config.setPoolName("wildset");
    config.setDataSource(new UnpooledDataSource(() -> database.address().connect(true)));
    config.setMinimumIdle(0);
    config.setMaximumPoolSize(MAX_SIZE);
    config.setConnectionTimeout(WAIT.toMillis());
    config.setInitializationFailTimeout(-1);
    pool = new HikariDataSource(config);
  }

  Connection borrow() {
    try {
      return pool.getConnection();
    } catch (SQLTransientConnectionException e) {
      // Asking directly waits for as long as the user allows, and fails with the real reason.
      return database.connect(true);
    } catch (SQLException e) {
      throw SqlErrors.explain(e, "connecting");
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
