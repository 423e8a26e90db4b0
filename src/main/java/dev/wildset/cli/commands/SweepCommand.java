package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.Option.MIN_COUNT;
import static dev.wildset.options.Option.MIN_SUPPORT;

import dev.wildset.cli.output.ProgressBar;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.export.JsonObject;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.jobs.run.Sweep;
import dev.wildset.options.OptionValues;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.SweepPoint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Counts a job's facets, rows and itemsets at other thresholds.",
    footer = {
      "  wildset sweep baskets --min-count 10,20,50,100",
      "  wildset sweep baskets --min-support 0.1%%,0.5%%,1%% --max-seconds 60"
    })
final class SweepCommand extends StoreCommand implements JobSubcommand {
  @Parameters(paramLabel = "JOB", description = "A job or a segment. Its source is not read.")
  private String job = "";

  @Option(
      names = "--min-count",
      paramLabel = "N",
      split = ",",
      description = "Thresholds as numbers of transactions.")
  private List<String> counts = new ArrayList<>();

  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      split = ",",
      description = "Thresholds as shares of the transactions.")
  private List<String> supports = new ArrayList<>();

  @Override
  public void run(Terminal terminal, OptionValues options) {
    List<Threshold> thresholds = new ArrayList<>();
    counts.forEach(typed -> thresholds.add(Threshold.of(MIN_COUNT, typed)));
    supports.forEach(typed -> thresholds.add(Threshold.of(MIN_SUPPORT, typed)));
    if (thresholds.isEmpty()) {
      throw badInput("Name the thresholds, as in --min-count 10,20,50 or --min-support 1%%,2%%.");
    }
    Settings limits = Settings.of(options);
    Sweep.Curve curve;
    try (Store store = storeOptions.open(terminal);
        ProgressBar progress = new ProgressBar(terminal)) {
      store.ownerWarning().ifPresent(terminal::warn);
      curve = new Sweep(store, limits, terminal.cancellation(), progress).run(job, thresholds);
    }
    if (json.wanted()) {
      printJson(terminal, curve.points());
    } else {
      printTable(terminal, curve);
    }
  }

  private void printJson(Terminal terminal, List<SweepPoint> points) {
    List<JsonObject> rows = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      SweepPoint point = points.get(i);
      rows.add(
          new JsonObject()
              .put("min_count", point.minCount())
              .put("facets", point.facets())
              .put("compressed_rows", point.compressedRows())
              .put("itemsets", point.itemsets())
              .put("difference", difference(points, i)));
    }
    new JsonObject().put("job", job).put("thresholds", rows).print(terminal.out());
  }

  private static void printTable(Terminal terminal, Sweep.Curve curve) {
    List<SweepPoint> points = curve.points();
    TextTable table =
        new TextTable("min count", "support", "facets", "rows", "itemsets", "lost at the next");
    for (int i = 0; i < points.size(); i++) {
      SweepPoint point = points.get(i);
      table.row(
          point.minCount(),
          Text.percent(point.minCount(), curve.transactions()),
          point.facets(),
          point.compressedRows(),
          point.itemsets(),
          difference(points, i));
    }
    table.flushRight(1).print(terminal);
  }

  /** The itemsets that are frequent at this threshold and not at the next. */
  private static @Nullable BigInteger difference(List<SweepPoint> points, int index) {
    return index + 1 == points.size()
        ? null
        : points.get(index).itemsets().subtract(points.get(index + 1).itemsets());
  }
}
