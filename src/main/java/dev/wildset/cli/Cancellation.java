package dev.wildset.cli;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;

/** A budget that another thread can end, as Ctrl-C does. */
public final class Cancellation implements Budget {
  private volatile boolean cancelled;
  private volatile boolean watched;

  /** Makes the next {@link #check} throw. */
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void check() {
    // Read first: an unconditional write would have the mining threads fight for this cache line.
    if (!watched) {
      watched = true;
    }
    if (cancelled) {
      throw failed("Cancelled.");
    }
  }

  /** Whether any work has looked at this budget, so that it is worth waiting for it to stop. */
  boolean isWatched() {
    return watched;
  }
}
