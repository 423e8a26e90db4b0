package dev.wildset.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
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

  /** Baskets of a few bundles, each with some items left out, as in IBM's Quest generator. */
  private record Shop(String name, int items, int bundles, int bundlesInBasket, String support) {}

  @Override
  public void run() throws Exception {
    Table table =
        new Table("Data", "Transactions", "Facets", "Mining, s", "Whole process, s", "MB");
    for (Shop shop :
        new Shop[] {
          new Shop("sparse", 2000, 1000, 3, "0.05%"), new Shop("dense", 50, 40, 6, "4%")
        }) {
      double[] small = measure(shop, transactions, table);
      double[] large = measure(shop, 10 * transactions, table);
      table.row(
          shop.name(),
          "10×",
          "",
          Table.times(large[0] / small[0]),
          Table.times(large[1] / small[1]),
          Table.times(large[2] / small[2]));
    }
  }

  private static double[] measure(Shop shop, int size, Table table) throws Exception {
    Path file = Files.createTempFile("wildset-bench", ".dat");
    try {
      write(shop, size, file);
      Command command =
          Command.wildset("mine", "--dry-run", "--json", "--file", file)
              .and("--min-support", shop.support());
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
      table.row(shop.name(), size, facets, medians[0], medians[1], (long) medians[2]);
      return medians;
    } finally {
      Files.delete(file);
    }
  }

  private static void write(Shop shop, int size, Path file) throws IOException {
    Random random = new Random(1);
    int[][] bundles = new int[shop.bundles()][];
    for (int i = 0; i < bundles.length; i++) {
      bundles[i] = random.ints(2 + random.nextInt(7), 0, shop.items()).toArray();
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int tid = 0; tid < size; tid++) {
        for (int left = shop.bundlesInBasket(); left > 0; left--) {
          // Squaring makes the first bundles the popular ones.
          for (int item : bundles[(int) (Math.pow(random.nextDouble(), 2) * bundles.length)]) {
            out.write(random.nextInt(5) > 0 ? item + " " : "");
          }
        }
        out.write(random.nextInt(shop.items()) + "\n");
      }
    }
  }
}
