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
  private final Budget budget;
  private final Statement statement;
  private final SqlConsumer<Statement> canceller;

  /** Starts to watch. */
  Watchdog(Budget budget, Statement statement, SqlConsumer<Statement> canceller) {
    this.budget = budget;
    this.statement = statement;
    this.canceller = canceller;
    Thread thread = new Thread(this::watch, "wildset-source-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  /** Once this returns, no later statement can be hit by a cancel. */
  @Override
  public synchronized void close() {
    done.countDown();
  }

  private void watch() {
    try {
      while (!done.await(PERIOD_MILLIS, MILLISECONDS)) {
        check();
      }
    } catch (InterruptedException | SQLException e) {
      // The statement then runs to its end, where its own thread checks the budget.
    }
  }

  private synchronized void check() throws SQLException {
    try {
      budget.check();
    } catch (WildsetException spent) {
      if (done.getCount() > 0) {
        canceller.accept(statement);
      }
    }
  }
}
