package dev.wildset.engine.spark;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;

/**
 * The budget for the first task on a cluster. Left to itself, Spark waits for an executor without a
 * word, and replaces for ever those that die as they start.
 */
final class FirstExecutor extends SparkListener implements Budget {
  private static final int MOST_LOST = 4;
  private static final int SECONDS_BEFORE_WARNING = 30;

  private final Budget run;
  private final long started = System.nanoTime();
  private final Set<String> added = new HashSet<>();
  private final List<String> losses = new CopyOnWriteArrayList<>();

  FirstExecutor(Budget run) {
    this.run = run;
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded executor) {
    added.add(executor.executorId());
  }

  /** An application's own Spark may give up older executors that are only idle. */
  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved executor) {
    if (added.contains(executor.executorId())) {
      losses.add(executor.reason());
    }
  }

  @Override
  public void check() {
    run.check();
    if (losses.size() >= MOST_LOST) {
      throw failed(
          "Spark's executors end before they run a task (%s). The file stderr in a worker's work"
              + " folder says why. Check spark.executor.memory and their other settings.",
          losses.get(0).lines().findFirst().orElse(""));
    }
    // A busy cluster may well give one later, so this is no failure.
    if (System.nanoTime() - started > TimeUnit.SECONDS.toNanos(SECONDS_BEFORE_WARNING)) {
      run.warn(
          "Spark has given this run no executor in "
              + SECONDS_BEFORE_WARNING
              + " seconds, and it goes on waiting. Check that a worker is free and has as much as"
              + " spark.executor.memory and spark.executor.cores ask for. --max-seconds limits"
              + " the wait.");
    }
  }
}
