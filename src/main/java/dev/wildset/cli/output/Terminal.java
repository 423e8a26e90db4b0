package dev.wildset.cli.output;

import static dev.wildset.core.Failures.failed;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Map;

/**
 * All that a command knows of its process. Text is UTF-8, whatever the locale.
 *
 * @param in standard input
 * @param out results; buffered, and flushed when the command ends
 * @param bytes the stream under {@code out}, for a result that is not text
 * @param err progress, warnings and errors
 * @param environment the environment variables
 * @param interactive whether a person is watching, so that a line may be redrawn
 * @param cancellation the budget that Ctrl-C ends
 */
public record Terminal(
    InputStream in,
    PrintWriter out,
    OutputStream bytes,
    PrintWriter err,
    Map<String, String> environment,
    boolean interactive,
    Cancellation cancellation) {

  /** A terminal on these streams. */
  public static Terminal of(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      boolean interactive) {
    return new Terminal(
        in,
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16)),
        out,
        new PrintWriter(new OutputStreamWriter(err, UTF_8), true),
        environment,
        interactive,
        new Cancellation());
  }

  /** Prints a line of the result. */
  public void print(String line) {
    out.write(line);
    out.write('\n');
  }

  /** Flushes the result, and fails if any of it could not be written. */
  public void checkOutput() {
    if (out.checkError()) {
      throw failed("Standard output was closed, or its disk is full; the output is incomplete.");
    }
  }

  /** Ends a long listing on Ctrl-C, and once nobody reads it any more, as after {@code | head}. */
  public Budget outputBudget() {
    long[] checks = {0};
    return () -> {
      cancellation.check();
      // Asking whether the output is still open flushes it, so that is not done for every line.
      if (++checks[0] % 4096 == 0) {
        checkOutput();
      }
    };
  }

  /** The same database, with all that it has to say printed as warnings. */
  public Database watch(Database database) {
    return database.withNotices(this::warn).withWarnings(this::warn);
  }

  /** Prints a warning, which does not stop the command. */
  public void warn(String message) {
    err.println("warning: " + Text.printable(message));
  }
}
