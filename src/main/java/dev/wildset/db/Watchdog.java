package dev.wildset.db;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;

/** Checks a budget for a thread that waits on the database, and cancels its statement. */
final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 50;

  private final CountDownLatch done = new CountDownLatch(1);

  /** Starts to watch. */
  Watchdog(Budget budget, Statement statement, SqlConsumer<Statement> canceller) {
    Thread thread = new Thread(() -> watch(budget, statement, canceller), "wildset-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  /** Once this returns, no later statement can be hit by a cancel. */
  @Override
  public synchronized void close() {
    done.countDown();
  }

  private void watch(Budget budget, Statement statement, SqlConsumer<Statement> canceller) {
    try {
      while (!done.await(PERIOD_MILLIS, MILLISECONDS)) {
        try {
          budget.check();
        } catch (WildsetException spent) {
          synchronized (this) {
            if (done.getCount() > 0) {
              canceller.accept(statement);
            }
          }
        }
      }
    } catch (InterruptedException | SQLException e) {
      // The statement then runs to its end, where its own thread checks the budget.
    }
  }
}
