package dev.wildset.core;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.wildset.error.WildsetException;
import java.util.concurrent.CountDownLatch;

/**
 * Checks a budget for a thread that waits for a database or a cluster, and cancels the work that it
 * waits for.
 */
public final class Watchdog implements AutoCloseable {
  private static final long PERIOD_MILLIS = 50;

  private final CountDownLatch done = new CountDownLatch(1);

  /** Called from another thread, again and again once the budget has ended. */
  @FunctionalInterface
  public interface Canceller {
    void cancel() throws Exception;
  }

  /** Starts to watch. */
  public Watchdog(Budget budget, Canceller canceller) {
    Thread thread = new Thread(() -> watch(budget, canceller), "wildset-watchdog");
    thread.setDaemon(true);
    thread.start();
  }

  /** Once this returns, no later work can be cancelled by mistake. */
  @Override
  public synchronized void close() {
    done.countDown();
  }

  private void watch(Budget budget, Canceller canceller) {
    try {
      while (!done.await(PERIOD_MILLIS, MILLISECONDS)) {
        try {
          budget.check();
        } catch (WildsetException spent) {
          synchronized (this) {
            if (done.getCount() > 0) {
              canceller.cancel();
            }
          }
        }
      }
    } catch (Exception e) {
      // The work then runs to its end, where its own thread checks the budget.
    }
  }
}
