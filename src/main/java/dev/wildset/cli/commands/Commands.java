package dev.wildset.cli.commands;

import dev.wildset.cli.options.JobOptions;
import dev.wildset.options.CommandName;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The list of commands, and the picocli model that is built from it. */
@Command(
    name = "wildset",
    description = "Finds the items that occur together, in a SQL table or a file.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "  wildset mine --name baskets --file baskets.csv",
      "  wildset mine --name baskets --db postgres://ann@localhost/shop \\",
      "      --table order_lines --tid order_id --item product --min-support 1%%",
      "  wildset show baskets",
      "",
      "Run `wildset COMMAND --help` for the options and examples of a command.",
      "Exit codes: 0 done, 1 failed, 2 bad usage or input, 3 a limit was reached,",
      "4 the job is already running."
    })
@SuppressWarnings("UnusedVariable") // picocli needs a field for each option, and reads it itself.
public final class Commands {
  /** A place in the help. Picocli subtracts places, so the largest int would overflow. */
  private static final int AFTER_ALL_FLAGS = 1000;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = AFTER_ALL_FLAGS,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  private boolean version;

  private Commands() {}

  /** The commands by name, in the order of the help. */
  private static Map<String, Class<?>> classes() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("mine", MineCommand.class);
    commands.put("compress", CompressCommand.class);
    commands.put("refresh", RefreshCommand.class);
    commands.put("sweep", SweepCommand.class);
    commands.put("jobs", JobsCommand.class);
    commands.put("show", ShowCommand.class);
    commands.put("drop", DropCommand.class);
    commands.put("sql", SqlCommand.class);
    commands.put("bundles", BundlesCommand.class);
    commands.put("pairs", PairsCommand.class);
    commands.put("suggest", SuggestCommand.class);
    commands.put("support", SupportCommand.class);
    commands.put("count", CountCommand.class);
    commands.put("list", ListCommand.class);
    commands.put("sample", SampleCommand.class);
    commands.put("transactions", TransactionsCommand.class);
    commands.put("recommend", RecommendCommand.class);
    commands.put("compare", CompareCommand.class);
    commands.put("inspect", InspectCommand.class);
    commands.put("import", ImportCommand.class);
    commands.put("export", ExportCommand.class);
    commands.put("report", ReportCommand.class);
    commands.put("sets", SetsCommand.class);
    commands.put("keys", KeysCommand.class);
    commands.put("explain", ExplainCommand.class);
    return commands;
  }

  /** The model of the whole program. */
  public static CommandLine all() {
    return model(classes());
  }

  /** The model with only the command that is invoked. Reflecting on all would slow the start. */
  public static CommandLine neededFor(String... arguments) {
    Class<?> invoked = arguments.length == 0 ? null : classes().get(arguments[0]);
    return invoked == null ? all() : model(Map.of(arguments[0], invoked));
  }

  private static CommandLine model(Map<String, Class<?>> commands) {
    CommandLine program = new CommandLine(new Commands());
    commands.forEach(program::addSubcommand);
    program.getSubcommands().forEach(Commands::addJobOptions);
    layOutHelp(program);
    // An item may be called "@home".
    return program.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static void addJobOptions(String name, CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.userObject() instanceof JobSubcommand) {
      JobOptions.addTo(spec, CommandName.valueOf(name.toUpperCase(Locale.ROOT)));
    }
  }

  private static void layOutHelp(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(24);
    spec.usageMessage().descriptionHeading("%n").parameterListHeading("%n");
    spec.usageMessage().optionListHeading("%nOptions:%n").commandListHeading("%nCommands:%n");
    spec.usageMessage()
        .footerHeading(spec.usageMessage().footer().length > 0 ? "%nExamples:%n" : "");
    command.getSubcommands().values().forEach(Commands::layOutHelp);
  }
}
