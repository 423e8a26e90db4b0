package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.options.OptionValues;

/**
 * A command that takes options of the table beside its own fields. It has a {@code CommandName}.
 */
public interface JobSubcommand {
  /** As {@link Subcommand#run}, given those options. They have not been checked yet. */
  void run(Terminal terminal, OptionValues options);
}
