package dev.wildset.api;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Stops one API call at its time limit, on cancellation, or when the caller is interrupted. */
record CallBudget(
    Thread caller, long started, @Nullable Duration timeLimit, BooleanSupplier cancelled)
    implements Budget {
  CallBudget(@Nullable Duration timeLimit, BooleanSupplier cancelled) {
    this(Thread.currentThread(), System.nanoTime(), timeLimit, cancelled);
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
