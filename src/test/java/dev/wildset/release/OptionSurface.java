package dev.wildset.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.api.Mining;
import dev.wildset.error.WildsetException;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Describes the commands and their options. The names come from the help, and each is then tried,
 * so the description does not depend on how options are declared.
 */
final class OptionSurface {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");

  /** The start of an option's entry: {@code -h, --help} or {@code --[no-]header}. */
  private static final Pattern OPTION =
      Pattern.compile("(?m)^(?:  (?=-\\w)| {6}(?=--))((?:-[\\w\\[\\]-]+(?:, )?)+)");

  private static final String UNKNOWN_KEY = "zzzzzzzz";

  private OptionSurface() {}

  static List<String> commands() {
    List<String> lines = new ArrayList<>();
    flags(help()).forEach(flag -> lines.add("wildset " + flag));
    for (String command : matches(COMMAND, help().split("Commands:")[1])) {
      String help = help(command);
      lines.add(command + " takes arguments: " + positionalArguments(help));
      for (String flag : flags(help)) {
        // With --help, the arguments are parsed and nothing is run.
        if (flag.matches("-h|--help") ? parses(command, flag) : parses(command, flag, "--help")) {
          lines.add(command + " " + flag + " is a switch");
        } else {
          lines.add(command + " " + flag + " takes a value");
          if (parses(command, flag, "1", flag, "2", "--help")) {
            lines.add(command + " " + flag + " is repeatable");
          }
        }
      }
    }
    return lines;
  }

  static List<String> jobFileKeys(Path folder) throws IOException {
    Set<String> candidates = mineKeys();
    candidates.addAll(List.of("password-file", "source-password-file"));
    Cli cli = Cli.on(TestDatabase.h2().url());
    Path file = folder.resolve("keys.toml");
    List<String> lines = new ArrayList<>();
    for (String section : List.of("", "[defaults]", "[jobs.NAME]")) {
      for (String key : candidates) {
        // A file is refused for its first unknown key.
        Files.write(file, List.of(section, key + " = '1'", UNKNOWN_KEY + " = 1"));
        if (cli.run("refresh", "--config", file).failedWith(2).contains(UNKNOWN_KEY)) {
          lines.add((section + " " + key).strip());
        }
      }
    }
    assertThat(lines).as("keys that pass as known").doesNotContain("[defaults] help");
    return lines;
  }

  static List<String> miningKeys() {
    List<String> keys = mineKeys().stream().filter(OptionSurface::isMiningKey).toList();
    assertThat(keys).as("keys that pass as known").doesNotContain("help");
    return keys;
  }

  private static boolean isMiningKey(String key) {
    try {
      Mining.ofTable("orders").set(key, "1");
      return true;
    } catch (WildsetException e) {
      return false;
    }
  }

  private static Set<String> mineKeys() {
    Set<String> keys = new TreeSet<>();
    flags(help("mine")).forEach(flag -> keys.add(flag.replaceFirst("^-+", "")));
    return keys;
  }

  private static Set<String> flags(String help) {
    Set<String> flags = new TreeSet<>();
    for (String names : matches(OPTION, help.split("Examples:")[0])) {
      for (String name : names.split(", ")) {
        flags.add(name.replace("[no-]", ""));
        flags.add(name.replace("[no-]", "no-"));
      }
    }
    return flags;
  }

  /** The synopsis without options, and with X for each label, as in {@code X [X...]}. */
  private static String positionalArguments(String help) {
    String synopsis = help.lines().findFirst().orElseThrow();
    String arguments = synopsis.replaceAll("Usage: wildset \\S+|\\[OPTIONS]", "").strip();
    return arguments.isEmpty() ? "none" : arguments.replaceAll("\\w+", "X");
  }

  private static boolean parses(Object... arguments) {
    return Cli.bare().run(arguments).exitCode() == 0;
  }

  private static String help(String... command) {
    return Cli.bare().run(List.of(command), "--help").succeeded().out();
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
