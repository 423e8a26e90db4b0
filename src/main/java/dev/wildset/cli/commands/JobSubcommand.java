package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.options.OptionValues;

/** A command that has a {@code CommandName}, and so takes options of the table too. */
public interface JobSubcommand {
  /** As {@link Subcommand#run}, given those options. They have not been checked yet. */
  void run(Terminal terminal, OptionValues options);
}
