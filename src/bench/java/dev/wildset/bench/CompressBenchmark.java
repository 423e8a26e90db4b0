package dev.wildset.bench;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    name = "compress",
    description = "Facets-To-Faces on given facets, in a new process.")
final class CompressBenchmark implements Benchmark {
  private static final int REPEATS = 3;

  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME",
      defaultValue = "long-facets",
      description = "NAME.dat, a facet a line. Default: ${DEFAULT-VALUE}")
  private List<String> names;

  @Override
  public void run() throws Exception {
    Table table = new Table("Data", "Facets", "Rows", "Seconds", "Whole process", "MB", "Itemsets");
    for (String name : names) {
      Command command =
          Command.wildset(
              "compress", "--dry-run", "--json", "--file", datasets.file(name + ".dat"));
      double[] packing = new double[REPEATS];
      double[] whole = new double[REPEATS];
      Command.Result result = null;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        result = command.run();
        packing[repeat] = result.phase("mine");
        whole[repeat] = result.seconds();
      }
      table.row(
          name,
          result.number("facets"),
          result.number("compressed_rows"),
          Timing.median(packing),
          Timing.median(whole),
          result.peakMegabytes(),
          result.json().get("itemsets"));
    }
  }
}
