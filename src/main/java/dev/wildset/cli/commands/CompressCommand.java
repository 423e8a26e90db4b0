package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.jobs.options.Definition;
import dev.wildset.options.OptionValues;
import picocli.CommandLine.Command;

@Command(
    name = "compress",
    description = "Packs all subsets of given facets, a set a line, into wildcard rows.",
    footer = {
      "  wildset compress --name faces --file facets.txt",
      "  wildset compress --dry-run --file facets.csv --layout baskets"
    })
final class CompressCommand extends DefiningCommand {

  @Override
  public void run(Terminal terminal, OptionValues options) {
    run(terminal, Definition.Kind.COMPRESS, options, false);
  }
}
