package dev.wildset.cli.output;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Heap;
import dev.wildset.error.WildsetException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** Turns whatever a command throws into one message and an exit code. */
public final class Errors {
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)(?<=://)([^\\s:/@]*:)\\S*(?=@)|((?:password|pwd)=)[^\\s&;\"']*");

  private Errors() {}

  public static WildsetException explain(Throwable thrown) {
    if (thrown instanceof WildsetException failure) {
      return failure;
    } else if (thrown instanceof OutOfMemoryError) {
      return limit(
          "The Java heap of %,d MB is full. Ask for less, or allow more with JAVA_OPTS=-Xmx%dm.",
          Heap.megabytes(), 2 * Heap.megabytes());
    } else if (thrown instanceof UncheckedIOException io) {
      return failed(io, "Reading or writing failed: %s", String.valueOf(io.getMessage()));
    }
    return failed(
        thrown,
        "Wildset has a fault: %s. Please report it, with the trace that WILDSET_DEBUG=1 prints.",
        thrown);
  }

  public static void print(Terminal terminal, WildsetException failure) {
    terminal.err().println("error: " + message(failure));
    if (terminal.environment().containsKey("WILDSET_DEBUG")) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.err().println(withoutPasswords(trace.toString()));
    }
  }

  /** The message, safe to show even if it repeats a mistyped argument. */
  public static String message(WildsetException failure) {
    return Text.printable(withoutPasswords(Invocation.withWorkingAdvice(failure.getMessage())));
  }

  public static int exitCode(WildsetException failure) {
    return switch (failure.kind()) {
      case FAILED -> 1;
      case BAD_INPUT -> 2;
      case LIMIT -> 3;
      case BUSY -> 4;
    };
  }

  public static boolean holdsPassword(String url) {
    return PASSWORD.matcher(url).find();
  }

  private static String withoutPasswords(String text) {
    return PASSWORD.matcher(text).replaceAll("$1$2***");
  }
}
