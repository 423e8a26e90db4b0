package dev.wildset.error;

import org.jspecify.annotations.Nullable;

/** A failure whose message can be shown to the user as it is. It never holds a password. */
public final class WildsetException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, as far as a caller can act on it. */
  public enum Kind {
    /** The request was valid but could not be carried out, or was cancelled. Exit code 1. */
    FAILED,
    /** The request or its data is wrong. Exit code 2. */
    BAD_INPUT,
    /** A limit on time, memory or size was reached. Exit code 3. */
    LIMIT,
    /** The job is already running. Exit code 4. */
    BUSY
  }

  /** What went wrong. */
  private final Kind kind;

  /**
   * Creates a failure.
   *
   * @param kind what went wrong
   * @param message the thing, the cause and the way out
   */
  public WildsetException(Kind kind, String message) {
    this(kind, message, null);
  }

  /**
   * Creates a failure that another one led to.
   *
   * @param kind what went wrong
   * @param message the thing, the cause and the way out
   * @param cause the failure underneath, if any
   */
  public WildsetException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /**
   * Says what went wrong.
   *
   * @return the kind of failure
   */
  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
