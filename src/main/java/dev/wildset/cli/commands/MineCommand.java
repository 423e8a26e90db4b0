package dev.wildset.cli.commands;

import dev.wildset.cli.output.Terminal;
import dev.wildset.jobs.options.Definition;
import dev.wildset.options.OptionValues;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "mine",
    description = "Finds the frequent itemsets of a table or a file, and publishes them.",
    footer = {
      "  wildset mine --name baskets --file baskets.csv",
      "  wildset mine --name baskets --db postgres://ann@localhost/shop \\",
      "      --table order_lines --tid order_id --item product --min-support 1%%",
      "  wildset mine --name advice --file baskets.csv --min-count 10 \\",
      "      --exclude 'carrier bag' --also rules --min-confidence 0.5",
      "  wildset mine --dry-run --file chess.dat.gz --min-support 40%% --json"
    })
final class MineCommand extends DefiningCommand {

  @Option(
      names = "--explain",
      description = "Prints the statements of bitmap and tidlist, with their plans.")
  private boolean explain;

  @Override
  public void run(Terminal terminal, OptionValues options) {
    run(terminal, Definition.Kind.MINE, options, explain);
  }
}
