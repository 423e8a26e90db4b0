package dev.wildset.core;

import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link WildsetException} of each kind. Messages are format strings, filled in the root
 * locale; a user's text goes in the arguments. To keep a cause, pass it first.
 */
@SuppressWarnings("AnnotateFormatMethod")
public final class Failures {
  private Failures() {}

  /** The request or its data is wrong. */
  public static WildsetException badInput(String format, Object... arguments) {
    return new WildsetException(Kind.BAD_INPUT, fill(format, arguments));
  }

  /** The request or its data is wrong, as {@code cause} showed. */
  public static WildsetException badInput(Throwable cause, String format, Object... arguments) {
    return new WildsetException(Kind.BAD_INPUT, fill(format, arguments), cause);
  }

  /** A valid request could not be carried out. */
  public static WildsetException failed(String format, Object... arguments) {
    return new WildsetException(Kind.FAILED, fill(format, arguments));
  }

  /** A valid request could not be carried out, because of {@code cause}. */
  public static WildsetException failed(Throwable cause, String format, Object... arguments) {
    return new WildsetException(Kind.FAILED, fill(format, arguments), cause);
  }

  /** A limit on time, memory or size was reached. */
  public static WildsetException limit(String format, Object... arguments) {
    return new WildsetException(Kind.LIMIT, fill(format, arguments));
  }

  /** The job is already running. */
  public static WildsetException busy(String format, Object... arguments) {
    return new WildsetException(Kind.BUSY, fill(format, arguments));
  }

  /** Rethrows an unchecked exception that another thread caught; ignores anything else. */
  public static void throwIfUnchecked(@Nullable Throwable caught) {
    if (caught instanceof Error error) {
      throw error;
    }
    if (caught instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Waits for work on another thread, and throws its failure as if it had run on this one. */
  public static <T> T join(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      throwIfUnchecked(e.getCause());
      throw e;
    }
  }

  private static String fill(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
