package dev.wildset.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.cli.commands.Commands;
import dev.wildset.cli.options.JobOptions;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class OptionTest {
  @Test
  void everyFlagOfEveryCommandBecomesTheValueThatIsStored() {
    for (CommandName command : CommandName.values()) {
      for (Option option : Option.values()) {
        if (option.helpIn(command).isPresent()) {
          String value = option.isSwitch() ? "true" : option.isPath() ? "/a,b" : "a,b";
          OptionValues parsed =
              parse(command, option.isSwitch() ? "" + option : option + "=" + value);
          assertThat(parsed.given()).containsExactly(option);
          assertThat(parsed.all(option))
              .isEqualTo(option.is(Trait.COMMA_SEPARATED) ? List.of("a", "b") : List.of(value));
          assertThat(OptionValues.parse(parsed.arguments(), IllegalStateException::new))
              .isEqualTo(parsed);
        }
      }
    }
  }

  @Test
  void aSwitchThatIsOffIsStoredOnlyIfItWouldOtherwiseBeInferred() {
    assertThat(parse(CommandName.MINE, "--fold=false").arguments()).isEmpty();
    assertThat(parse(CommandName.MINE, "--no-header").arguments())
        .containsExactly("--header=false");
  }

  @Test
  void noOptionOfRefreshShapesTheResult() {
    assertThat(Option.values())
        .filteredOn(option -> option.helpIn(CommandName.REFRESH).isPresent())
        .isNotEmpty()
        .allMatch(option -> option.is(Trait.RESULT_NEUTRAL));
  }

  private static OptionValues parse(CommandName command, String flag) {
    String name = command.name().toLowerCase(Locale.ROOT);
    CommandLine line = Commands.neededFor(name);
    // With --help, picocli does not insist on the required arguments.
    line.parseArgs(name, flag, "--help");
    return JobOptions.valuesIn(line.getSubcommands().get(name).getCommandSpec());
  }
}
