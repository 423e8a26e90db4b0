package dev.wildset.bench;

import dev.wildset.api.Wildset;
import dev.wildset.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Each run is a whole process that publishes into a schema without earlier results. */
@CommandLine.Command(
    name = "findings",
    description = "A whole run with findings against one without.")
final class FindingsBenchmark implements Benchmark {
  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT",
      split = ",",
      defaultValue = MiningBenchmark.SUITE,
      description = "NAME.dat at a count. Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Option(names = "--h2", description = "Publishes to H2 instead of PostgreSQL.")
  private boolean onH2;

  @Option(names = "--repeats", description = "Default: ${DEFAULT-VALUE}.")
  private int repeats = 3;

  @Override
  public void run() throws Exception {
    String url = (onH2 ? TestDatabase.h2() : TestDatabase.postgres()).url();
    Table table = new Table("Data, count", "With findings", "Without", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (String one : cases) {
      String[] parts = one.split(":", -1);
      Command mine =
          Command.wildset("mine", "--db", url, "--name=job", "--min-count", parts[1])
              .and("--file", datasets.file(parts[0] + ".dat"));
      if (ratios.isEmpty()) {
        seconds(mine, url);
      }
      double[] with = new double[repeats];
      double[] without = new double[repeats];
      for (int repeat = 0; repeat < repeats; repeat++) {
        with[repeat] = seconds(mine, url);
        without[repeat] = seconds(mine.and("--no-findings"), url);
      }
      double ratio = Timing.median(with) / Timing.median(without);
      ratios.add(ratio);
      table.row(
          one.replace(":", ", "), Timing.median(with), Timing.median(without), Table.times(ratio));
    }
    double mean = Timing.geometricMean(ratios.stream().mapToDouble(ratio -> ratio).toArray());
    System.out.printf(
        "%nSeconds, medians of %d. Geometric mean: %s.%n", repeats, Table.times(mean));
  }

  private static double seconds(Command mine, String url) throws Exception {
    double seconds = mine.run().seconds();
    try (Wildset wildset = Wildset.open(url, "wildset")) {
      wildset.drop("job");
    }
    return seconds;
  }
}
