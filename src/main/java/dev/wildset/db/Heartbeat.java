package dev.wildset.db;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an idle transaction that holds a lock alive, against the timeouts of servers, poolers and
 * firewalls.
 */
public final class Heartbeat implements AutoCloseable {
  /** Short enough for any usual timeout. */
  public static final Duration PERIOD = Duration.ofSeconds(10);

  private final Dialect dialect;
  private final Connection connection;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable SQLException failure;

  /** Starts to beat. */
  public Heartbeat(Dialect dialect, Connection connection, Duration period) {
    this.dialect = dialect;
    this.connection = connection;
    Thread thread = new Thread(() -> beatUntilStopped(period), "wildset-heartbeat");
    thread.setDaemon(true);
    thread.start();
  }

  /** Why a beat has failed, which means that the lock is lost. Null if none has. */
  public @Nullable SQLException failure() {
    return failure;
  }

  /** Beats once, so that {@link #failure} is up to date. */
  public synchronized void beat() {
    try {
      if (stopped.getCount() > 0 && failure == null) {
        dialect.renewLock(connection);
      }
    } catch (SQLException e) {
      failure = e;
    }
  }

  /** Once this returns, the connection is the caller's alone. */
  @Override
  public synchronized void close() {
    stopped.countDown();
  }

  private void beatUntilStopped(Duration period) {
    try {
      while (!stopped.await(period.toMillis(), MILLISECONDS)) {
        beat();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
