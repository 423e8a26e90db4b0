package dev.wildset.cli.options;

import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.export.JsonObject;
import picocli.CommandLine.Option;

/** The {@code --json} switch. */
public final class JsonOption {
  @Option(names = "--json", order = 0, description = "Print JSON instead of text for people.")
  private boolean wanted;

  public boolean wanted() {
    return wanted;
  }

  /** Prints a short answer in the form that is wanted. */
  public void print(Terminal terminal, JsonObject json, String text) {
    terminal.print(wanted ? json.toString() : Text.printable(text));
  }
}
