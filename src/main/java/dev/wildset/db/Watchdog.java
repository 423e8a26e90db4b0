package dev.wildset.db;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;

/** Checks a budget for a thread that waits on the database, and cancels its statement. */
public final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 50;

  /** Stops the statement. */
  @FunctionalInterface
  public interface Canceller {
    void cancel() throws SQLException;
  }

  private final CountDownLatch done = new CountDownLatch(1);

  /** Starts to watch. */
  public Watchdog(Budget budget, Canceller canceller) {
    Thread thread = new Thread(() -> watch(budget, canceller), "wildset-source-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  /** Once this returns, no later statement can be hit by a cancel. */
  @Override
  public synchronized void close() {
    done.countDown();
  }

  private void watch(Budget budget, Canceller canceller) {
    try {
      while (!done.await(PERIOD_MILLIS, MILLISECONDS)) {
        check(budget, canceller);
      }
    } catch (InterruptedException | SQLException e) {
      // The statement then runs to its end, where its own thread checks the budget.
    }
  }

  private synchronized void check(Budget budget, Canceller canceller) throws SQLException {
    try {
      budget.check();
    } catch (WildsetException spent) {
      if (done.getCount() > 0) {
        canceller.cancel();
      }
    }
  }
}
