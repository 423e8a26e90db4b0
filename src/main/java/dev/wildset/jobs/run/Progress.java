package dev.wildset.jobs.run;

import org.slf4j.LoggerFactory;

/** Receives the progress of a run. Calls can come from any thread, and must return at once. */
public interface Progress {
  /** Ignores all but warnings. */
  Progress SILENT = new Progress() {};

  /** A stage begins, such as "Reading" or "Mining". */
  default void stage(String name) {}

  /** An estimate, from 0 to 1, of how much of the stage is done. */
  default void fraction(double done) {}

  /** The number of facets that the stage has found so far. */
  default void facets(long found) {}

  /** Something has happened that the user should be told now, such as a retry. */
  default void notice(String message) {}

  /** Something may be wrong or unsafe, which even a quiet run must say. By default it is logged. */
  default void warning(String message) {
    LoggerFactory.getLogger("dev.wildset").warn(message);
  }

  /** Whether the statements that count support, and their plans, are wanted as notices. */
  default boolean wantsPlans() {
    return false;
  }
}
