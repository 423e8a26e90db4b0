package dev.wildset.cli.output;

import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;

/** A budget that another thread can end, as Ctrl-C does. */
public final class Cancellation implements Budget {
  private volatile boolean cancelled;
  private volatile boolean everChecked;

  /** Makes the next {@link #check} throw. */
  public void cancel() {
    cancelled = true;
  }

  @Override
  public void check() {
    // Writing on every call would make the mining threads compete for this cache line.
    if (!everChecked) {
      everChecked = true;
    }
    if (cancelled) {
      throw failed("Cancelled.");
    }
  }

  /** Whether any work has checked this budget. If none has, cancelling would not stop it. */
  public boolean wasEverChecked() {
    return everChecked;
  }
}
