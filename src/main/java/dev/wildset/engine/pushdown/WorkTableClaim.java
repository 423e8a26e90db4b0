package dev.wildset.engine.pushdown;

import dev.wildset.db.Dialect;
import dev.wildset.db.Heartbeat;
import dev.wildset.db.Jdbc;
import dev.wildset.store.Store;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;

/**
 * An open transaction that marks one run's work tables as in use, so that no other run drops them.
 * It also detects a crash of the server, which empties the tables: the crash ends this transaction
 * too, and every statement first checks that it is still open.
 */
final class WorkTableClaim implements AutoCloseable {
  private final long token = new SecureRandom().nextLong() >>> 1;
  private final Connection connection;
  private final Heartbeat heartbeat;

  WorkTableClaim(Store store, Duration heartbeatPeriod) {
    Dialect dialect = store.database().dialect();
    connection = store.connect();
    try {
      connection.setAutoCommit(false);
      dialect.work().claim(connection, token);
      dialect.renewLock(connection);
    } catch (SQLException e) {
      release();
      throw store.database().explain(e, WorkTables.CREATING);
    }
    heartbeat = new Heartbeat(dialect, connection, heartbeatPeriod);
  }

  /** The number that is part of each table's name. */
  long token() {
    return token;
  }

  /** Asks the server, and returns what ended the claim if it is lost. */
  Optional<SQLException> loss() {
    heartbeat.beat();
    return Optional.ofNullable(heartbeat.failure());
  }

  @Override
  public void close() {
    heartbeat.close();
    release();
  }

  private void release() {
    Jdbc.endTransaction(connection);
    Jdbc.closeQuietly(connection);
  }
}
