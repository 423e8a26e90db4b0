package dev.wildset.input;

import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import java.util.Locale;

/**
 * A fault in the data, found by code that does not know where in the source it is. The reader,
 * which does, catches it and calls {@link #at}. The message starts in lower case.
 */
public final class BadDataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;

  private BadDataException(Kind kind, String format, Object... arguments) {
    super(String.format(Locale.ROOT, format, arguments));
    this.kind = kind;
  }

  /** The data breaks the rules of its format. */
  public static BadDataException malformed(String format, Object... arguments) {
    return new BadDataException(Kind.BAD_INPUT, format, arguments);
  }

  /** The data exceeds one of the {@link InputLimits}. */
  public static BadDataException pastLimit(String format, Object... arguments) {
    return new BadDataException(Kind.LIMIT, format, arguments);
  }

  /** Whether the data exceeded a limit, as opposed to being malformed. */
  public boolean isPastLimit() {
    return kind == Kind.LIMIT;
  }

  /** The failure to show to the user, for a place such as {@code orders.csv, line 7}. */
  public WildsetException at(String place) {
    return new WildsetException(kind, place + ": " + getMessage(), this);
  }
}
