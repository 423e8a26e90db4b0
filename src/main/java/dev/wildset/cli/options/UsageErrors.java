package dev.wildset.cli.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.error.WildsetException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Rewords what picocli finds wrong with the arguments, and suggests what was meant. */
public final class UsageErrors {
  private UsageErrors() {}

  public static WildsetException explain(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    return badInput(error, "%s See `%s --help`.", problem(error), command.qualifiedName());
  }

  /** What is wrong, in whole sentences. */
  private static String problem(ParameterException error) {
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      return unknown(error.getCommandLine().getCommandSpec(), unmatched.getUnmatched().get(0));
    } else if (error instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given more than once.";
    }
    String message =
        String.valueOf(error.getMessage())
            .replaceFirst("^Error: ", "")
            .replaceFirst("is not an? (int|long)$", "is not a whole number in the range allowed");
    return message.endsWith(".") || message.endsWith("?") ? message : message + ".";
  }

  private static String unknown(CommandSpec command, String word) {
    if (word.startsWith("-")) {
      // What follows the sign may be a password.
      String option = word.split("=", 2)[0];
      return "There is no option " + option + "." + suggestion(option, command.optionsMap());
    } else if (!command.subcommands().isEmpty()) {
      return "There is no command \"" + word + "\"." + suggestion(word, command.subcommands());
    }
    return "Unexpected argument \"" + word + "\". A value with spaces needs quotes.";
  }

  /** A sentence that offers the closest known name, or nothing. */
  private static String suggestion(String typed, Map<String, ?> known) {
    Optional<String> closest = Names.closest(typed, new TreeSet<>(known.keySet()));
    return closest.map(name -> " Did you mean " + name + "?").orElse("");
  }
}
