package dev.wildset.cli;

import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
final class MineCommand implements Subcommand {
  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      description = "The threshold as a share of the transactions: 0.01 or 1%%.")
  private @Nullable String minSupport;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description = "The threshold as a number of transactions.")
  private @Nullable String minCount;

  @Option(
      names = "--top",
      paramLabel = "K",
      description =
          "The highest threshold that leaves K itemsets of two or more items. Default: 1000.")
  private @Nullable String top;

  @Mixin private final RunOptions run = new RunOptions();

  @Option(
      names = "--containing",
      paramLabel = "ITEM",
      description = "Finds only the itemsets that hold this item. Repeatable.")
  private List<String> containing = new ArrayList<>();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "Where support is counted: auto, memory, bitmap or tidlist. Default: auto.")
  private @Nullable String engine;

  @Option(
      names = "--explain",
      description = "Prints the statements of bitmap and tidlist, with their plans.")
  private boolean explain;

  @Option(
      names = "--save-facets",
      paramLabel = "FILE",
      description = "On reaching a limit, saves the facets found so far.")
  private @Nullable String saveFacets;

  @Option(
      names = "--known-facets",
      paramLabel = "FILE",
      description = "Checks these facets, a set a line, and goes on from them.")
  private @Nullable String knownFacets;

  @Mixin private final AlsoOptions also = new AlsoOptions();

  @Override
  public void run(Terminal terminal) {
    Settings.Builder settings =
        Settings.builder()
            .set(dev.wildset.options.Option.MIN_SUPPORT, minSupport)
            .set(dev.wildset.options.Option.MIN_COUNT, minCount)
            .set(dev.wildset.options.Option.TOP, top)
            .setAll(dev.wildset.options.Option.CONTAINING, containing)
            .set(dev.wildset.options.Option.ENGINE, engine)
            .set(dev.wildset.options.Option.SAVE_FACETS, saveFacets)
            .set(dev.wildset.options.Option.KNOWN_FACETS, knownFacets);
    run.run(terminal, Definition.Kind.MINE, also.addTo(settings), explain);
  }
}
