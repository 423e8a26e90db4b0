package dev.wildset.cli;

import picocli.CommandLine.Option;

/** The {@code --json} switch. */
final class JsonOption {
  @Option(names = "--json", description = "Print JSON instead of text for people.")
  private boolean wanted;

  boolean wanted() {
    return wanted;
  }
}
