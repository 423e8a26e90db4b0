package dev.wildset.db;

import static dev.wildset.core.Failures.failed;

import dev.wildset.error.WildsetException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The cause of a failure to read a source that another session changed or locked. Nothing has been
 * written by then, so the work can give up its locks and start again.
 */
public final class SourceConflict extends Exception {
  private static final long serialVersionUID = 1L;

  /** Each attempt may scan the whole source, and keeps a loader waiting meanwhile. */
  private static final int MOST_ATTEMPTS = 5;

  private static final String SERIALIZATION_FAILURE = "40001";

  private SourceConflict(SQLException cause) {
    super(cause);
  }

  /** Does work that opens and closes its source, and starts it again after a conflict. */
  public static <T> T restarting(Consumer<String> notices, Supplier<T> work) {
    for (int attempt = 1; ; attempt++) {
      try {
        return work.get();
      } catch (WildsetException e) {
        if (attempt == MOST_ATTEMPTS || !caused(e)) {
          throw e;
        }
        notices.accept("Another session changed or locked the source. Starting again.");
      }
    }
  }

  /** Whether a statement met a lock, a deadlock, a changed table or a standby's recovery. */
  static boolean isShownBy(SQLException failure) {
    return SqlErrors.state(failure).matches("55P03|HYT00|40P01|" + SERIALIZATION_FAILURE);
  }

  static boolean caused(WildsetException failure) {
    return failure.getCause() instanceof SourceConflict;
  }

  static SQLException ofChanged(List<String> tables) {
    return new SQLException(
        String.join(", ", tables) + " changed after the snapshot was taken", SERIALIZATION_FAILURE);
  }

  static WildsetException explain(SQLException failure, String sourceName) {
    return failed(
        new SourceConflict(failure),
        "Another session kept changing or locking %s: %s. Try again when it is not being loaded or"
            + " altered.",
        sourceName,
        SqlErrors.reason(failure));
  }
}
