package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;

/** A command of the program: a picocli class that is listed in {@link Commands}. */
public interface Subcommand {
  /** Does the work. Returning means exit code 0; a {@code WildsetException} chooses another. */
  void run(Terminal terminal);
}
