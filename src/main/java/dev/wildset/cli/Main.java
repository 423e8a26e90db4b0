package dev.wildset.cli;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.cli.commands.Commands;
import dev.wildset.cli.commands.JobSubcommand;
import dev.wildset.cli.commands.Subcommand;
import dev.wildset.cli.options.JobOptions;
import dev.wildset.cli.options.UsageErrors;
import dev.wildset.cli.output.Errors;
import dev.wildset.cli.output.ProgressBar;
import dev.wildset.cli.output.Terminal;
import dev.wildset.error.WildsetException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** The program's entry: runs one command and turns its outcome into an exit code. */
public final class Main {
  /** How long a cancelled command may take to clean up. The next run removes any leftovers. */
  private static final int CLEAN_UP_SECONDS = 15;

  private Main() {}

  /** Runs a command as this process. */
  public static void main(String[] arguments) {
    Terminal terminal =
        Terminal.of(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            System.getenv(),
            ProgressBar.canRedraw());
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(terminal, exitCode)));
    exitCode.complete(run(terminal, arguments));
    System.exit(exitCode.join());
  }

  /** Runs a command on the given terminal and returns its exit code. */
  public static int run(Terminal terminal, String... arguments) {
    try {
      dispatch(terminal, arguments);
      terminal.checkOutput();
      return 0;
    } catch (RuntimeException | VirtualMachineError | LinkageError thrown) {
      terminal.out().flush();
      WildsetException failure = Errors.explain(thrown);
      Errors.print(terminal, failure);
      return Errors.exitCode(failure);
    }
  }

  private static void dispatch(Terminal terminal, String[] typed) {
    String[] arguments = withHelpAsOption(typed);
    CommandLine program = Commands.neededFor(arguments);
    List<CommandLine> path;
    try {
      path = program.parseArgs(arguments).asCommandLineList();
    } catch (ParameterException e) {
      throw UsageErrors.explain(e);
    }
    CommandLine invoked = path.get(path.size() - 1);
    CommandSpec spec = invoked.getCommandSpec();
    if (program.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      terminal.print("wildset " + Objects.requireNonNullElse(version, "(not packaged)"));
    } else if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      invoked.usage(terminal.out(), Ansi.OFF);
    } else if (spec.userObject() instanceof Subcommand command) {
      command.run(terminal);
    } else if (spec.userObject() instanceof JobSubcommand command) {
      command.run(terminal, JobOptions.valuesIn(spec));
    } else {
      invoked.usage(terminal.err(), Ansi.OFF);
      throw badInput("Name one of the commands above.");
    }
  }

  /** Reads {@code help mine} as {@code mine --help}. */
  private static String[] withHelpAsOption(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals("help")) {
      return arguments;
    }
    String[] moved = new String[arguments.length];
    System.arraycopy(arguments, 1, moved, 0, arguments.length - 1);
    moved[moved.length - 1] = "--help";
    return moved;
  }

  /** On Ctrl-C or SIGTERM, lets the command roll back and drop its work tables. */
  private static void stop(Terminal terminal, CompletableFuture<Integer> exitCode) {
    if (exitCode.isDone() || !terminal.cancellation().wasEverChecked()) {
      return;
    }
    terminal.cancellation().cancel();
    Runtime.getRuntime()
        .halt(exitCode.completeOnTimeout(1, CLEAN_UP_SECONDS, TimeUnit.SECONDS).join());
  }
}
