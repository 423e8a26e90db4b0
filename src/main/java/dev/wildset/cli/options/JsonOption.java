package dev.wildset.cli.options;

import picocli.CommandLine.Option;

/** The {@code --json} switch. */
public final class JsonOption {
  @Option(names = "--json", description = "Print JSON instead of text for people.")
  private boolean wanted;

  public boolean wanted() {
    return wanted;
  }
}
