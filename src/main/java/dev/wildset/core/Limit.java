package dev.wildset.core;

import dev.wildset.error.WildsetException;

/**
 * A bound on the size of a result. The algorithm knows what grew too large, but only its caller
 * knows which options would help, so the caller supplies that part of the message.
 *
 * @param advice full sentences that tell the user what to do once {@code max} is exceeded
 */
public record Limit(long max, String advice) {
  /** The failure whose message states a fact, given as a format string, and then the advice. */
  @SuppressWarnings("AnnotateFormatMethod")
  public WildsetException exceeded(String format, Object... arguments) {
    return Failures.limit(format + " " + advice.replace("%", "%%"), arguments);
  }
}
