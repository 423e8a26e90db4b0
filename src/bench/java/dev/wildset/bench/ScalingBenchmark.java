package dev.wildset.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "scaling",
    description = "Ten times the transactions, newly drawn, at the same support.")
final class ScalingBenchmark implements Benchmark {
  private static final int REPEATS = 3;

  @Option(
      names = "--transactions",
      defaultValue = "200000",
      description = "The smaller size. Default: ${DEFAULT-VALUE}")
  private int transactions;

  @Override
  public void run() throws Exception {
    Table table =
        new Table("Data", "Transactions", "Facets", "Mining, s", "Whole process, s", "MB");
    compare("sparse", Shop.SPARSE, "0.05%", table);
    compare("dense", Shop.DENSE, "4%", table);
  }

  private void compare(String name, Shop shop, String support, Table table) throws Exception {
    double[] small = measure(name, shop, support, transactions, table);
    double[] large = measure(name, shop, support, 10 * transactions, table);
    table.row(
        name,
        "10×",
        "",
        Table.times(large[0] / small[0]),
        Table.times(large[1] / small[1]),
        Table.times(large[2] / small[2]));
  }

  private static double[] measure(String name, Shop shop, String support, int size, Table table)
      throws Exception {
    Path file = Files.createTempFile("wildset-bench", ".dat");
    try {
      shop.write(size, file);
      Command command =
          Command.wildset("mine", "--dry-run", "--json", "--file", file)
              .and("--min-support", support);
      double[][] figures = new double[3][REPEATS];
      long facets = 0;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        Command.Result result = command.run();
        facets = result.number("facets");
        figures[0][repeat] = result.phase("mine");
        figures[1][repeat] = result.seconds();
        figures[2][repeat] = result.peakMegabytes();
      }
      double[] medians = {
        Timing.median(figures[0]), Timing.median(figures[1]), Timing.median(figures[2])
      };
      table.row(name, size, facets, medians[0], medians[1], (long) medians[2]);
      return medians;
    } finally {
      Files.delete(file);
    }
  }
}
