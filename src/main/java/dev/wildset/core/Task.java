package dev.wildset.core;

import java.util.List;

/**
 * A piece of work for a {@link Scheduler}.
 *
 * @param <W> the memory that a thread keeps from one task to the next
 * @param <R> the result
 */
public interface Task<W, R> {
  /**
   * A result, and new tasks for the work left over. Their results follow it, in list order.
   *
   * @param bytes roughly the memory that the result takes
   */
  record Outcome<W, R>(R result, long bytes, List<? extends Task<W, R>> rest) {}

  /** Does a short piece of the work, and returns the rest as new tasks. */
  Outcome<W, R> run(W workspace);

  /** The estimated fraction of all the work that comes before this task. */
  double progress();
}
