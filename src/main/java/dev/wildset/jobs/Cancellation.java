package dev.wildset.jobs;

import static dev.wildset.base.Failures.failed;

import dev.wildset.base.Budget;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A budget that another thread can end, as Ctrl-C does. */
public final class Cancellation implements Budget {
  private final List<Runnable> actions = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;
  private volatile boolean watched;

  /** Ends the hold on an action. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  /** Makes the next {@link #check} throw, and wakes work that is waiting for a database. */
  public void cancel() {
    cancelled = true;
    actions.forEach(Runnable::run);
  }

  /** Whether {@link #cancel} has been called. */
  public boolean isCancelled() {
    return cancelled;
  }

  /** Whether any work has looked at this budget, so that it is worth waiting for it to stop. */
  public boolean isWatched() {
    return watched;
  }

  /** Has {@link #cancel} run the action, on its own thread, until the registration is closed. */
  public Registration onCancel(Runnable action) {
    watched = true;
    actions.add(action);
    return () -> actions.remove(action);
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
}
