package dev.wildset.core;

/**
 * The callback that every long computation carries: it is told the progress and can stop the work.
 * It stops the work with an exception, because an interrupt can corrupt an H2 file.
 */
@FunctionalInterface
public interface Budget {
  /** Never stops anything. */
  Budget UNLIMITED = () -> {};

  /**
   * Throws a {@code WildsetException} if the work must stop. Called from any thread, every few
   * milliseconds of work or more often, so it must be about as cheap as reading the clock.
   */
  void check();

  /** Throws a {@code WildsetException} if a result may not have this many facets. */
  default void found(long facets) {}

  /** Receives an estimate, from 0 to 1, of how much of the current computation is done. */
  default void progress(double fraction) {}

  /**
   * Receives whole sentences on something that may make the result wrong or unsafe, but does not
   * stop the work. A run shows them even when it is told to be quiet. Called from any thread.
   */
  default void warn(String message) {}
}
