package dev.wildset.options;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The facts about one {@link Option}. The methods are for writing the table, and only for that. */
final class OptionEntry {
  /**
   * A condition on another option that must hold if this one is given.
   *
   * @param holds tests the values of the other option, of which there may be none
   * @param refusal a format string, whose arguments are this option and the other one
   */
  record Rule(Option other, Predicate<List<String>> holds, String refusal) {}

  final OptionGroup group;
  final String label;
  final ValueType type;
  final String help;
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final List<Rule> rules = new ArrayList<>();

  /** The commands that take this option but not its whole group, with the help that each shows. */
  final Map<CommandName, String> furtherCommands = new EnumMap<>(CommandName.class);

  OptionEntry(OptionGroup group, String label, ValueType type, String help) {
    this.group = group;
    this.label = label;
    this.type = type;
    this.help = help;
  }

  OptionEntry is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  OptionEntry alsoFor(CommandName command) {
    return alsoFor(command, help);
  }

  OptionEntry alsoFor(CommandName command, String helpThere) {
    furtherCommands.put(command, helpThere);
    return this;
  }

  OptionEntry needs(Option other, String refusal) {
    rules.add(new Rule(other, values -> !values.isEmpty(), refusal));
    return this;
  }

  OptionEntry needs(Option other, String value, String refusal) {
    Predicate<String> isWanted = typed -> typed.strip().equalsIgnoreCase(value);
    rules.add(new Rule(other, values -> values.stream().anyMatch(isWanted), refusal));
    return this;
  }

  OptionEntry excludes(Option other, String refusal) {
    rules.add(new Rule(other, List::isEmpty, refusal));
    return this;
  }
}
