package dev.wildset.api;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Stops one API call at its time limit, on cancellation, or when the caller is interrupted. */
final class CallBudget implements Budget {
  private final Thread caller = Thread.currentThread();
  private final long started = System.nanoTime();
  private final @Nullable Duration timeLimit;
  private final BooleanSupplier cancelled;

  CallBudget(@Nullable Duration timeLimit, BooleanSupplier cancelled) {
    this.timeLimit = timeLimit;
    this.cancelled = cancelled;
  }

  static CallBudget onInterrupt() {
    return new CallBudget(null, () -> false);
  }

  @Override
  public void check() {
    if (caller.isInterrupted() || cancelled.getAsBoolean()) {
      throw failed("Cancelled.");
    }
    if (timeLimit != null
        && timeLimit.compareTo(Duration.ofNanos(System.nanoTime() - started)) < 0) {
      throw limit(
          "The search reached its time limit of %,d ms. Raise timeLimit, or keep what onFound hears"
              + " and resume with known.",
          timeLimit.toMillis());
    }
  }
}
