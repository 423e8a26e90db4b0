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
  final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  final List<Rule> rules = new ArrayList<>();

  /** The commands that take this option but not its whole group, each with its own help or "". */
  final Map<CommandName, String> furtherCommands = new EnumMap<>(CommandName.class);

  OptionEntry(OptionGroup group, String label, ValueType type) {
    this.group = group;
    this.label = label;
    this.type = type;
  }

  OptionEntry is(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  OptionEntry alsoFor(CommandName command) {
    return alsoFor(command, "");
  }

  OptionEntry alsoFor(CommandName command, String helpThere) {
    furtherCommands.put(command, helpThere);
    return this;
  }

  OptionEntry needs(String refusal, Option other) {
    rules.add(new Rule(other, values -> !values.isEmpty(), refusal));
    return this;
  }

  OptionEntry needs(String refusal, Option other, String value) {
    Predicate<String> isWanted = typed -> typed.strip().equalsIgnoreCase(value);
    rules.add(new Rule(other, values -> values.stream().anyMatch(isWanted), refusal));
    return this;
  }

  OptionEntry excludes(String refusal, Option... others) {
    List.of(others).forEach(other -> rules.add(new Rule(other, List::isEmpty, refusal)));
    return this;
  }
}
