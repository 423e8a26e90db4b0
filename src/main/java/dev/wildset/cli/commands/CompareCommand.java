package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.cli.output.JsonStream;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.core.Names;
import dev.wildset.core.findings.Fisher;
import dev.wildset.export.JsonObject;
import dev.wildset.query.Comparison;
import dev.wildset.query.Difference;
import dev.wildset.store.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Counts items, pairs and bundles in two results, the clearest differences first.",
    footer = {
      "  wildset compare shops/harbour shops/market",
      "  wildset compare baskets --max-rows 50"
    })
final class CompareCommand extends StoreCommand implements Subcommand {
  private static final int ROWS_AS_TEXT = 20;

  @Parameters(index = "0", paramLabel = "JOB", description = "A job or a segment.")
  private String job = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OTHER",
      description = "Another one. Default: the previous result of JOB.")
  private @Nullable String other;

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "Lists the first N. Default: 20, or all with --json.")
  private @Nullable Integer maxRows;

  @Override
  public void run(Terminal terminal) {
    int most =
        Objects.requireNonNullElse(maxRows, json.wanted() ? Integer.MAX_VALUE : ROWS_AS_TEXT);
    if (most < 0) {
      throw badInput("The number of rows must be 0 or more, not %d.", most);
    }
    List<Difference> all;
    Map<String, String> labels = new HashMap<>();
    try (Store store = storeOptions.open(terminal)) {
      all = Comparison.of(store, job, other, terminal.cancellation());
      labels.putAll(store.catalog().labels(Objects.requireNonNullElse(other, job)));
      labels.putAll(store.catalog().labels(job));
    }
    List<Difference> shown = all.subList(0, Math.min(most, all.size()));
    if (json.wanted()) {
      JsonStream rows = new JsonStream(terminal, job, "itemsets");
      shown.forEach(row -> rows.add(asJson(row)));
      rows.end();
      return;
    }
    printTable(terminal, shown, labels);
    String otherName = Objects.requireNonNullElse(other, "the previous result of " + job);
    terminal.print("");
    terminal.print(Text.printable("\"Other\" is " + otherName + ". ") + verdict(all));
    if (shown.size() < all.size()) {
      terminal.print(
          "These are "
              + Text.number(shown.size())
              + " of "
              + Text.counted(all.size(), "itemset")
              + ". --max-rows shows more.");
    }
  }

  private static String verdict(List<Difference> all) {
    double bound = Fisher.significanceLevel(all.size());
    long clear = all.stream().filter(row -> row.pValue() < bound).count();
    return clear == 0
        ? "Chance can explain every difference."
        : "Chance cannot explain the first %s, with p-values below %s."
            .formatted(Text.counted(clear, "row"), Text.pValue(bound));
  }

  private static void printTable(
      Terminal terminal, List<Difference> rows, Map<String, String> labels) {
    TextTable table =
        new TextTable(
            "count", "support", "other count", "other support", "growth", "p-value", "items");
    for (Difference row : rows) {
      table.row(
          row.count(),
          percent(row.support()),
          row.otherCount(),
          percent(row.otherSupport()),
          row.growth(),
          Text.pValue(row.pValue()),
          Text.list(Names.labelled(row.items(), labels)));
    }
    table.flushRight(1, 3, 4, 5).print(terminal);
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  private static JsonObject asJson(Difference row) {
    return new JsonObject()
        .put("items", row.items())
        .put("size", row.items().size())
        .put("count", row.count())
        .put("support", row.support())
        .put("other_count", row.otherCount())
        .put("other_support", row.otherSupport())
        .put("growth", row.growth())
        .put("p_value", row.pValue());
  }
}
