package dev.wildset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.commands.Commands;
import dev.wildset.jobs.options.JobFile;
import dev.wildset.options.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps the reference page, the job file's keys and the files in {@code config/} true. */
class CommandsPageTest {
  private static final Pattern OPTION_ROW = Pattern.compile("(?m)^\\| `(--[a-z-]+)");
  private static final Pattern SHARED_OPTIONS = Pattern.compile("]\\(#([a-z-]+-options)\\)");

  @Test
  void theGeneratedPartsOfThePageAreUpToDate() throws IOException {
    Path page = Path.of("docs/commands.md");
    String expected = CommandsPage.regenerate(Files.readString(page));
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(page, expected);
    }
    assertThat(Files.readString(page))
        .as("to rewrite the page, run mvn test -Dtest=CommandsPageTest -Dregenerate=true")
        .isEqualTo(expected);
  }

  @Test
  void thePageListsExactlyTheOptionsOfEachCommand() throws IOException {
    Map<String, String> sections = new HashMap<>();
    for (String section : Files.readString(Path.of("docs/commands.md")).split("(?m)^##+ ", -1)) {
      sections.put(anchor(section.lines().findFirst().orElseThrow()), section);
    }
    Map<String, Set<String>> real = new TreeMap<>();
    collect(Commands.all(), "", real);
    real.forEach(
        (command, options) -> {
          assertThat(sections.keySet()).as("the sections").contains(anchor(command));
          String section = sections.get(anchor(command));
          Set<String> listed = new TreeSet<>(found(OPTION_ROW, section));
          for (String shared : found(SHARED_OPTIONS, section)) {
            listed.addAll(found(OPTION_ROW, sections.get(shared)));
          }
          assertThat(listed).as("the options of %s", command).isEqualTo(options);
        });
  }

  @Test
  void everyOptionThatDefinesAJobIsAKeyOfTheJobFile() {
    Set<String> options = new TreeSet<>();
    Commands.all().getSubcommands().get("mine").getCommandSpec().options().stream()
        .filter(flag -> flag.userObject() instanceof Option)
        .forEach(flag -> options.add(flag.longestName()));
    options.add("--source-password-file");
    assertThat(JobFile.jobKeys().stream().map(key -> "--" + key))
        .containsExactlyInAnyOrderElementsOf(options);
  }

  @Test
  void theCommandsForCronAndSystemdAreAccepted() throws IOException {
    for (String file : List.of("config/crontab", "config/wildset-refresh.service")) {
      List<String> commands =
          found(Pattern.compile("/wildset (refresh .*)"), Files.readString(Path.of(file)));
      assertThat(commands).hasSize(1);
      assertThat(
              Commands.all()
                  .parseArgs(commands.get(0).split(" ", -1))
                  .subcommand()
                  .matchedOptions())
          .extracting(OptionSpec::longestName)
          .contains("--config");
    }
  }

  private static void collect(CommandLine parent, String path, Map<String, Set<String>> into) {
    parent
        .getSubcommands()
        .forEach(
            (name, command) -> {
              if (command.getSubcommands().isEmpty()) {
                into.put(path + name, options(command));
              }
              collect(command, path + name + " ", into);
            });
  }

  private static Set<String> options(CommandLine command) {
    Set<String> options = new TreeSet<>();
    command.getCommandSpec().options().stream()
        .filter(option -> !option.usageHelp() && !option.hidden())
        .forEach(option -> options.add(option.longestName()));
    return options;
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String anchor(String heading) {
    return heading.toLowerCase(Locale.ROOT).replace(' ', '-');
  }
}
