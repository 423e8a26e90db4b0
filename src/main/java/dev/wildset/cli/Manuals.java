package dev.wildset.cli;

import static java.util.stream.Collectors.joining;

import dev.wildset.cli.commands.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the archive's man page and shell completion from the commands themselves, so that neither
 * can fall behind. The build runs it.
 */
final class Manuals {
  private static final String CLOSING_SECTIONS =
      """
      .SH ENVIRONMENT
      .TP
      .B WILDSET_DB
      Where results go when there is no \\-\\-db.
      .TP
      .B JAVA_HOME
      The Java to run on, 17 or later.
      .TP
      .B JAVA_OPTS
      Options for that Java, such as \\-Xmx8g.
      .SH EXIT STATUS
      0 done, 1 failed, 2 bad usage or input, 3 a limit was reached, 4 the job is already running.
      .SH SEE ALSO
      README.md and docs/, beside the launcher.
      """;

  private final StringBuilder page = new StringBuilder();

  private Manuals() {}

  /** Writes both files under the folder that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    CommandLine program = Commands.all();
    Files.writeString(
        Files.createDirectories(folder.resolve("completion")).resolve("wildset.bash"),
        AutoComplete.bash("wildset", program));
    Files.writeString(
        Files.createDirectories(folder.resolve("man/man1")).resolve("wildset.1"),
        new Manuals().manPage(program.getCommandSpec()));
  }

  private String manPage(CommandSpec program) {
    String version = Manuals.class.getPackage().getImplementationVersion();
    line(".TH WILDSET 1 \"\" \"Wildset " + version + "\"\n.nh\n.ad l");
    line(".SH NAME\nwildset \\- find the items that occur together, in a SQL table or a file");
    line(".SH SYNOPSIS\n.B wildset\n.I COMMAND\n.RI [ OPTIONS ]");
    line(".SH OPTIONS");
    program.options().forEach(this::describe);
    line(".SH COMMANDS");
    program.subcommands().values().forEach(this::describe);
    return page + CLOSING_SECTIONS;
  }

  private void describe(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    line(".SS " + spec.qualifiedName());
    line(formatted(spec.usageMessage().description()));
    spec.positionalParameters().forEach(this::describe);
    spec.options().stream()
        .filter(option -> !option.inherited())
        .sorted(Comparator.comparingInt(OptionSpec::order))
        .forEach(this::describe);
    if (spec.usageMessage().footer().length > 0) {
      line(".PP\nExamples:\n.EX\n" + formatted(spec.usageMessage().footer()) + "\n.EE");
    }
    command.getSubcommands().values().forEach(this::describe);
  }

  private void describe(ArgSpec argument) {
    if (argument.hidden()) {
      return;
    }
    String names = argument instanceof OptionSpec option ? String.join(", ", option.names()) : "";
    String value = argument.arity().max() > 0 ? argument.paramLabel() : "";
    String gap = names.isEmpty() || value.isEmpty() ? "" : " ";
    line(".TP\n\\fB" + escaped(names) + gap + "\\fI" + escaped(value) + "\\fR");
    line(escaped(String.join("\n", argument.description())));
  }

  private void line(String roff) {
    page.append(roff).append('\n');
  }

  /** Unlike those of an option, the texts of a command come as format strings. */
  private static String formatted(String[] lines) {
    return escaped(String.format(Locale.ROOT, String.join("%n", lines)));
  }

  /**
   * Escapes text for roff, which obeys a line that starts with a dot and restyles quotes and
   * hyphens.
   */
  private static String escaped(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("`", "\\(ga")
        .lines()
        .map(line -> line.startsWith(".") ? "\\&" + line : line)
        .collect(joining("\n"));
  }
}
