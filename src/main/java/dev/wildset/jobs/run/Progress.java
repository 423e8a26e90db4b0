package dev.wildset.jobs.run;

/** Receives the progress of a run. Calls can come from any thread, and must return at once. */
public interface Progress {
  /** Ignores all progress. */
  Progress SILENT = new Progress() {};

  /** A stage begins, such as "Reading" or "Mining". */
  default void stage(String name) {}

  /** An estimate, from 0 to 1, of how much of the stage is done. */
  default void fraction(double done) {}

  /** The number of facets that the stage has found so far. */
  default void facets(long found) {}

  /** Something has happened that the user should be told now, such as a retry. */
  default void notice(String message) {}

  /** Whether the statements that count support, and their plans, are wanted as notices. */
  default boolean wantsPlans() {
    return false;
  }
}
