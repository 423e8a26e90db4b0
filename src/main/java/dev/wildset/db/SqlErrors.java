package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.error.WildsetException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Turns a failure of JDBC into a message, by its SQLSTATE. H2's own states begin with 9. */
public final class SqlErrors {
  /** The connection broke, or the server went down under it. */
  private static final String CONNECTION_LOST = "08.*|57P0[1-35]|25P0[34]|90067";

  private SqlErrors() {}

  /** Explains what stopped some work. {@code doing} completes "while ...", as in "connecting". */
  public static WildsetException explain(Throwable failure, String doing) {
    return causeOf(failure, WildsetException.class)
        .or(() -> causeOf(failure, SQLException.class).map(e -> explainState(e, doing)))
        .orElseGet(
            () -> failed(failure, "The database failed while %s: %s.", doing, reason(failure)));
  }

  /** As {@link #explain}, but a failure that did not come from the database is returned as is. */
  public static RuntimeException explainIfFromDatabase(RuntimeException failure, String doing) {
    return causeOf(failure, SQLException.class).isPresent() ? explain(failure, doing) : failure;
  }

  /** The failure itself or its first cause that is of this type. */
  private static <T> Optional<T> causeOf(Throwable failure, Class<T> type) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  /** Explains a failure to read a user's table or query. */
  public static WildsetException explainRead(SQLException e, String sourceName) {
    String state = state(e);
    String reason = detailedReason(e);
    if (SourceConflict.isShownBy(e)) {
      return SourceConflict.explain(e, sourceName);
    } else if (state.matches("42501|90096")) {
      return failed(
          e, "A privilege is missing to read %s: %s. Grant SELECT on it.", sourceName, reason);
    } else if (state.equals("25006") || reason.contains("data-modifying")) {
      return badInput(
          e,
          "Reading %s would change the database, but a source is only read: %s.",
          sourceName,
          reason);
    } else if (state.equals("57014")) {
      return failed(
          e,
          "The database stopped reading %s: %s. Raise its statement timeout, or read less with"
              + " --where.",
          sourceName,
          reason);
    } else if (state.matches("(08|57P).*|90067|90098|90121")) {
      return failed(e, "The connection was lost while reading %s: %s.", sourceName, reason);
    } else if (state.matches("(0A|21|22|3F|42|90).*")) {
      return badInput(e, "The database cannot read %s: %s.", sourceName, reason);
    }
    return failed(e, "Reading %s failed: %s.", sourceName, reason);
  }

  public static boolean isSyntaxError(SQLException e) {
    return state(e).matches("42601|4200[01]");
  }

  public static boolean isMissingSchema(SQLException e) {
    return state(e).matches("3F000|90079");
  }

  public static boolean isMissingTable(SQLException e) {
    return state(e).matches("42P01|42S0[234]");
  }

  /** Whether a refused connection is worth asking for again. */
  static boolean isTemporary(SQLException refusal) {
    Throwable cause = refusal.getCause();
    if (cause instanceof UnknownHostException || cause instanceof SSLException) {
      return false;
    }
    // 53300: too many connections. 90020: the H2 file is in use. 90098: it is just closing.
    return state(refusal).matches("0800[016]|57P0[1-3]|53300|90020|90067|90098");
  }

  /** Whether work lost its connection or met a deadlock. A refused connection does not count. */
  static boolean isWorthRerun(WildsetException failure) {
    return failure.getCause() instanceof SQLException e
        && state(e).matches(CONNECTION_LOST + "|40001|40P01")
        && !state(e).matches("0800[14]|57P03");
  }

  /** The SQLSTATE, or the empty string. */
  public static String state(SQLException e) {
    return Objects.requireNonNullElse(e.getSQLState(), "");
  }

  /** The database's own words, without the statement and without a full stop. */
  public static String reason(Throwable e) {
    return trim(e, "Position|Where|Detail|Hint", "ERROR|FATAL|PANIC");
  }

  /** As {@link #reason}, but with the details and hints, which help to mend a user's own query. */
  public static String detailedReason(SQLException e) {
    return trim(e, "Position|Where", "ERROR");
  }

  private static String trim(Throwable e, String cutFromLabels, String severities) {
    return String.valueOf(e.getMessage())
        .replaceFirst("(?s)(; SQL statement:|\\s+(" + cutFromLabels + "):| \\[\\d+-\\d+]).*", "")
        .replaceFirst("^(" + severities + "): ", "")
        .replaceAll("\\s+", " ")
        .replaceFirst("\\.$", "");
  }

  public static Throwable rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : rootCause(cause);
  }

  private static WildsetException explainState(SQLException e, String doing) {
    String state = state(e);
    String reason = reason(e);
    Throwable rootCause = rootCause(e);
    if (state.equals("90108") || rootCause instanceof OutOfMemoryError) {
      return limit("H2 ran out of heap while %s. Allow more with JAVA_OPTS=-Xmx.", doing);
    } else if (state.matches(CONNECTION_LOST)) {
      return failed(
          e, "The connection to the database was lost while %s: %s. Try again.", doing, reason);
    } else if (state.equals("53100") || rootCause instanceof IOException) {
      return failed(
          e,
          "The database could not write to its disk while %s: %s. Free some space, or raise the"
              + " threshold for a smaller result.",
          doing,
          reason(rootCause));
    } else if (state.matches("90098|90121")) {
      return failed(
          e,
          "H2 shut down while %s, most likely because it could not write to its disk or ran out of"
              + " heap. Free some space, or allow more heap with JAVA_OPTS=-Xmx.",
          doing);
    } else if (state.matches("42501|90096|90040")) {
      return failed(
          e,
          "A privilege is missing for %s: %s. sql/roles/miner.sql grants what mining needs.",
          doing,
          reason);
    } else if (state.matches("57014|55P03|HYT00")) {
      return failed(
          e,
          "The database stopped a statement while %s: %s. If that was a timeout, raise the role's"
              + " statement_timeout or lock_timeout.",
          doing,
          reason);
    } else if (state.matches("25006|90097")) {
      return failed(
          e,
          "The database is read-only, which prevents %s. Put results elsewhere with --db, and read"
              + " this one with --source-db.",
          doing);
    } else if (state.matches("2BP01|90107")) {
      return failed(
          e,
          "Something that was built on Wildset's own tables prevents %s: %s. Drop it, try again, and"
              + " build it anew on Wildset's views.",
          doing,
          trim(e, "Position|Where|Hint", "ERROR"));
    } else if (state.matches("22P05|22021")) {
      return badInput(
          e,
          "The database's encoding cannot hold a name, found while %s: %s. Use a UTF8 database.",
          doing,
          reason);
    }
    return failed(e, "The database failed while %s: %s.", doing, reason);
  }
}
