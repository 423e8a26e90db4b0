package dev.wildset.cli.options;

import dev.wildset.cli.output.Terminal;
import dev.wildset.db.Database;
import dev.wildset.options.CommandName;
import dev.wildset.options.Option;
import dev.wildset.options.OptionGroup;
import dev.wildset.options.OptionValues;
import dev.wildset.options.Trait;
import java.sql.Connection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Turns the table of options into picocli's flags, and the parsed flags back into values. */
public final class JobOptions {
  /** Picocli gives a command's own fields the place -1 in the help. Shared flags have 0. */
  private static final int BEFORE_OWN_FLAGS = -2;

  private JobOptions() {}

  /** Adds the flags that the table gives to this command. */
  public static void addTo(CommandSpec spec, CommandName command) {
    int nextPlace = 1;
    for (OptionGroup group : OptionGroup.values()) {
      boolean leads = group == OptionGroup.THRESHOLD || !group.isTakenBy(command);
      int place = leads ? BEFORE_OWN_FLAGS : nextPlace++;
      for (Option option : Option.values()) {
        if (option.group() == group) {
          option.helpIn(command).ifPresent(help -> spec.addOption(flag(option, help, place)));
        }
      }
    }
  }

  /** The values of those flags, once the arguments have been parsed. */
  public static OptionValues valuesIn(CommandSpec spec) {
    Map<Option, List<String>> typed = new EnumMap<>(Option.class);
    for (OptionSpec flag : spec.options()) {
      if (flag.userObject() instanceof Option option) {
        Object value = flag.getValue();
        boolean isOff = Boolean.FALSE.equals(value) && !flag.negatable();
        if (value instanceof List<?> several) {
          typed.put(option, several.stream().map(String::valueOf).toList());
        } else if (value != null && !isOff) {
          typed.put(option, List.of(value.toString()));
        }
      }
    }
    return new OptionValues(typed);
  }

  /** Connects to where the table or query is: {@code --source-db}, or else {@code db}. */
  public static Connection connect(OptionValues options, @Nullable String db, Terminal terminal) {
    Database database =
        options
            .get(Option.SOURCE_DB)
            .map(url -> Database.source(url, terminal.environment()))
            .orElseGet(() -> Database.results(db, terminal.environment()));
    return terminal.watch(database).connect();
  }

  private static OptionSpec flag(Option option, String help, int place) {
    OptionSpec.Builder flag = OptionSpec.builder(option.toString()).userObject(option).order(place);
    flag.description(help.replace("%", "%%"));
    if (option.isSwitch()) {
      flag.type(Boolean.class).negatable(option.is(Trait.NEGATABLE));
    } else {
      flag.type(option.isRepeatable() ? List.class : String.class).auxiliaryTypes(String.class);
      flag.paramLabel(option.label()).splitRegex(option.is(Trait.COMMA_SEPARATED) ? "," : "");
    }
    return flag.build();
  }
}
