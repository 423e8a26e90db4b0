package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.error.WildsetException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** Reads both databases' errors by their SQLSTATE. H2's own states begin with 9. */
public final class SqlErrors {
  /** The connection broke, or the server went down under it. */
  private static final String LOST = "08.*|57P0[1-35]|25P0[34]|90067";

  private SqlErrors() {}

  public static WildsetException explain(Throwable failure, String doing) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WildsetException explained) {
        return explained;
      }
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException e) {
        return explainState(e, doing);
      }
    }
    return failed(failure, "The database failed while %s: %s.", doing, reason(failure));
  }

  /** Leaves alone what the caller's own code threw. */
  public static RuntimeException explainIfFromDatabase(RuntimeException failure, String doing) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException) {
        return explain(failure, doing);
      }
    }
    return failure;
  }

  /** Whether a refused connection is worth asking for again. */
  static boolean mayPass(SQLException refusal) {
    Throwable cause = refusal.getCause();
    if (cause instanceof UnknownHostException || cause instanceof SSLException) {
      return false;
    }
    // 53300: too many connections. 90020: the H2 file is in use. 90098: it is just closing.
    return state(refusal).matches("0800[016]|57P0[1-3]|53300|90020|90067|90098");
  }

  /** Whether work failed for a lost connection or a deadlock, and not for want of a connection. */
  static boolean isWorthRerun(WildsetException failure) {
    return failure.getCause() instanceof SQLException e
        && state(e).matches(LOST + "|40001|40P01")
        && !state(e).matches("0800[14]|57P03");
  }

  public static String state(SQLException e) {
    return Objects.requireNonNullElse(e.getSQLState(), "");
  }

  /** The database's own words, without the statement and without a full stop. */
  public static String reason(Throwable e) {
    return String.valueOf(e.getMessage())
        .replaceFirst(
            "(?s)(; SQL statement:|\\s+(Position|Where|Detail|Hint):| \\[\\d+-\\d+]).*", "")
        .replaceFirst("^(ERROR|FATAL|PANIC): ", "")
        .replaceAll("\\s+", " ")
        .replaceFirst("\\.$", "");
  }

  public static Throwable root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : root(cause);
  }

  private static WildsetException explainState(SQLException e, String doing) {
    String state = state(e);
    String reason = reason(e);
    Throwable root = root(e);
    if (state.equals("90108") || root instanceof OutOfMemoryError) {
      return limit("H2 ran out of heap while %s. Allow more with JAVA_OPTS=-Xmx.", doing);
    } else if (state.matches(LOST)) {
      return failed(
          e, "The connection to the database was lost while %s: %s. Try again.", doing, reason);
    } else if (state.equals("53100") || root instanceof IOException) {
      return failed(
          e,
          "The database could not write to its disk while %s: %s. Free some space, or raise the"
              + " threshold for a smaller result.",
          doing,
          reason(root));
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
