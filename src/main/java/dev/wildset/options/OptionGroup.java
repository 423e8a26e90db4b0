package dev.wildset.options;

import static dev.wildset.options.CommandName.COMPRESS;
import static dev.wildset.options.CommandName.EXPLAIN;
import static dev.wildset.options.CommandName.IMPORT;
import static dev.wildset.options.CommandName.INSPECT;
import static dev.wildset.options.CommandName.MINE;
import static dev.wildset.options.CommandName.REFRESH;
import static dev.wildset.options.CommandName.SWEEP;

import java.util.Set;

/** Options that stand together in the help, in this order, and the commands that take them all. */
public enum OptionGroup {
  /** The ways to give the threshold. A job has at most one. */
  THRESHOLD(MINE),
  BUDGET(MINE, COMPRESS, REFRESH, SWEEP),
  PUBLISHING(MINE, COMPRESS),
  SOURCE(MINE, COMPRESS, INSPECT, IMPORT, EXPLAIN),
  SEARCH(MINE),
  FURTHER_RESULTS(MINE);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<CommandName> commands;

  OptionGroup(CommandName... commands) {
    this.commands = Set.of(commands);
  }

  public boolean isTakenBy(CommandName command) {
    return commands.contains(command);
  }

  /** Starts an entry. The help calls the value {@code label}, which is empty for a switch. */
  OptionEntry option(String label, ValueType type) {
    return new OptionEntry(this, label, type);
  }
}
