package dev.wildset.bench;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "estimate",
    description = "The facets that --estimate predicts, against those that a run finds.")
final class EstimateBenchmark implements Benchmark {
  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT[:HEAP]",
      split = ",",
      defaultValue = MiningBenchmark.SUITE + "," + MiningBenchmark.LONGER_CASES,
      description = "As for mining. Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Override
  public void run() throws Exception {
    Table table = new Table("Data, count", "Facets", "Estimate", "Off by", "Estimating", "Mining");
    int close = 0;
    for (String each : cases) {
      String[] parts = each.split(":", -1);
      Command mine =
          Command.wildset("mine", "--json", "--no-findings", "--min-count", parts[1])
              .and("--file", datasets.fimi(parts[0]))
              .with("JAVA_OPTS", "-Xmx" + (parts.length > 2 ? parts[2] : "128m"));
      Command.Result predicted = mine.and("--estimate").run();
      Command.Result mined = mine.and("--dry-run").run();
      double ratio = (double) predicted.number("estimated_facets") / mined.number("facets");
      double error = Math.max(ratio, 1 / ratio);
      close += error <= 1.5 ? 1 : 0;
      table.row(
          parts[0] + ", " + parts[1],
          mined.number("facets"),
          predicted.number("estimated_facets"),
          Table.times(error),
          predicted.phase("mine"),
          mined.phase("mine"));
    }
    System.out.println("\n" + close + " of " + cases.size() + " estimates are within 1.5×.");
  }
}
