package dev.wildset.cli;

import dev.wildset.cli.commands.Commands;
import dev.wildset.cli.options.JsonOption;
import dev.wildset.cli.options.StoreOptions;
import dev.wildset.options.CommandName;
import dev.wildset.options.Option;
import dev.wildset.options.OptionGroup;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the generated parts of {@code docs/commands.md} from the model that also gives the help.
 */
final class CommandsPage {
  /** The options that several commands share, which the page lists once. */
  private enum Shared {
    Source,
    Database,
    Budget,
    Output
  }

  /** Flags, variables, views, files and URLs, which the page sets as code. */
  private static final Pattern CODE =
      Pattern.compile("--[a-z-]+|\\b\\w+(?:_|://)[\\w@/]+|wildset\\.mv\\.db");

  private final Map<Shared, Set<String>> sharedRows = new EnumMap<>(Shared.class);

  private CommandsPage() {}

  /** The page, with the text between each pair of markers written anew. */
  static String regenerate(String page) {
    CommandsPage writer = new CommandsPage();
    StringBuilder index = new StringBuilder("| Command | Does |\n|---|---|\n");
    StringBuilder sections = new StringBuilder();
    for (CommandLine command : Commands.all().getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      index.append(
          "| [`%s`](#%1$s) | %s |\n".formatted(spec.name(), spec.usageMessage().description()[0]));
      sections.append(writer.section(spec));
    }
    writer.sharedRows.forEach(
        (group, rows) ->
            sections.append(
                "## %s options\n\n| Option | Meaning |\n|---|---|\n%s\n"
                    .formatted(group, String.join("", rows))));
    return replace(replace(page, "index", index + "\n"), "commands", sections.toString());
  }

  private static String replace(String page, String part, String text) {
    String marker = "<!-- generated: " + part + " -->\n\n";
    int start = page.indexOf(marker) + marker.length();
    return page.substring(0, start) + text + page.substring(page.indexOf("<!-- end -->", start));
  }

  private String section(CommandSpec command) {
    List<String> rows = new ArrayList<>();
    command.positionalParameters().forEach(parameter -> rows.add(row(parameter)));
    Set<Shared> shared = EnumSet.noneOf(Shared.class);
    List<OptionSpec> flags = new ArrayList<>(command.options());
    flags.removeIf(flag -> flag.usageHelp() || flag.hidden());
    flags.sort(Comparator.comparingInt(OptionSpec::order));
    for (OptionSpec flag : flags) {
      Optional<Shared> group = sharedGroup(command, flag);
      group.ifPresent(shared::add);
      group.ifPresentOrElse(
          found -> sharedRows.computeIfAbsent(found, key -> new LinkedHashSet<>()).add(row(flag)),
          () -> rows.add(row(flag)));
    }
    String examples =
        String.join("\n", command.usageMessage().footer()).formatted().replaceAll("(?m)^  ", "");
    String links =
        shared.stream()
            .map(group -> "[%s](#%1$s-options)".formatted(group.name().toLowerCase(Locale.ROOT)))
            .collect(Collectors.joining(", ", "Shared options: ", ".\n\n"));
    return "## %s\n\n```\n%s\n```\n\n| Argument | Meaning |\n|---|---|\n%s\n%s"
        .formatted(command.name(), examples, String.join("", rows), shared.isEmpty() ? "" : links);
  }

  private static Optional<Shared> sharedGroup(CommandSpec command, OptionSpec flag) {
    if (flag.userObject() instanceof Option option) {
      CommandName name = CommandName.valueOf(command.name().toUpperCase(Locale.ROOT));
      Map<OptionGroup, Shared> groups =
          Map.of(OptionGroup.SOURCE, Shared.Source, OptionGroup.BUDGET, Shared.Budget);
      return Optional.of(option.group()).filter(group -> group.isTakenBy(name)).map(groups::get);
    }
    Map<Class<?>, Shared> mixins =
        Map.of(StoreOptions.class, Shared.Database, JsonOption.class, Shared.Output);
    return Optional.ofNullable(mixins.get(((Field) flag.userObject()).getDeclaringClass()));
  }

  private static String row(ArgSpec argument) {
    String usage = argument.paramLabel() + (argument.isMultiValue() ? "…" : "");
    if (argument instanceof OptionSpec flag) {
      String value = " " + flag.paramLabel() + (flag.splitRegex().isEmpty() ? "" : ",…");
      usage = flag.longestName() + (flag.arity().max() == 0 ? "" : value);
      usage += flag.negatable() ? "`, `--no-" + flag.longestName().substring(2) : "";
    }
    String meaning = CODE.matcher(String.join(" ", argument.description())).replaceAll("`$0`");
    return "| `" + usage + "` | " + meaning + " |\n";
  }
}
