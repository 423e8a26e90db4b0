package dev.wildset.bench;

import dev.wildset.api.Mining;
import dev.wildset.api.Wildset;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.testing.TestDatabase;
import java.io.StringReader;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The baseline keeps each item's 50 best partners with a count of 3 or more in an indexed table,
 * ranks them by their highest confidence, and fills up with the commonest items.
 */
@CommandLine.Command(
    name = "suggest",
    description =
        "Hits and time of suggest on held-out baskets, against a table of partners and EASE.")
final class SuggestBenchmark implements Benchmark {
  static final int TIMED_BASKETS = 4000;

  private static final int RIDGE = 100;

  private static final String OURS =
      "select b.id, s.item from baskets b, wildset.suggest('job', b.items) s";

  private static final String BASELINE =
      """
      select b.id, s.other from baskets b, lateral (
        select p.other from partners p where p.item = any (b.items) and p.other <> all (b.items)
        group by p.other order by max(p.confidence) desc, p.other limit 10) s""";

  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "FILE",
      split = ",",
      defaultValue = "OnlineRetail.csv,groceries.csv,BMS-WebView-1.dat,retail.dat",
      description = "Default: ${DEFAULT-VALUE}")
  private List<String> files;

  @Option(names = "--ease-items", description = "Runs EASE on up to so many items. Default: 4000.")
  private int easeItems = 4000;

  @Option(names = "--repeats", description = "Runs of each query. Default: 3.")
  private int repeats = 3;

  @Override
  public void run() throws Exception {
    Table table =
        new Table(
            "Data",
            "Cases",
            "suggest, %",
            "Baseline, %",
            "EASE, %",
            "suggest, s",
            "Baseline, s",
            "Ratio");
    for (String file : files) {
      HeldOutBaskets data = HeldOutBaskets.read(datasets.file(file));
      TestDatabase database = TestDatabase.postgres();
      load(database, data);
      String timed = "select count(*) from (%s where b.id < " + TIMED_BASKETS + ") answers";
      double ours = hits(database, data, OURS);
      double baseline = hits(database, data, BASELINE);
      double[] seconds =
          Timing.medians(
              repeats,
              () -> database.number(timed.formatted(OURS)),
              () -> database.number(timed.formatted(BASELINE)));
      Object ease = data.training().universe() <= easeItems ? easeHits(data) : "";
      table.row(
          file,
          data.baskets().size(),
          ours,
          baseline,
          ease,
          seconds[0],
          seconds[1],
          Table.times(seconds[0] / seconds[1]));
    }
  }

  private static void load(TestDatabase database, HeldOutBaskets data) throws Exception {
    try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
      wildset.mine(
          "job",
          Mining.of(data.training().asList().stream().map(SuggestBenchmark::names).toList()));
    }
    StringBuilder baskets = new StringBuilder();
    for (int id = 0; id < data.baskets().size(); id++) {
      baskets.append(id + "\t{" + String.join(",", names(data.baskets().get(id))) + "}\n");
    }
    StringBuilder partners = new StringBuilder();
    int item = 0;
    for (int[] counts : (Iterable<int[]>) data.pairCounts()::iterator) {
      int own = item++;
      IntStream.range(0, counts.length)
          .filter(other -> other != own && counts[other] >= 3)
          .boxed()
          .sorted(Comparator.comparingInt(other -> -counts[other]))
          .limit(50)
          .forEach(
              o ->
                  partners.append(own + "\t" + o + "\t" + (double) counts[o] / counts[own] + "\n"));
    }
    database.execute(
        "create table baskets (id integer, items text[])",
        "create table partners (item text, other text, confidence float8)");
    try (Connection connection = database.connect()) {
      var copier = connection.unwrap(PGConnection.class).getCopyAPI();
      copier.copyIn("copy baskets from stdin", new StringReader(baskets.toString()));
      copier.copyIn("copy partners from stdin", new StringReader(partners.toString()));
    }
    database.execute("create index on partners (item)", "vacuum analyze");
  }

  private static List<String> names(ItemSet set) {
    return set.stream().mapToObj(String::valueOf).toList();
  }

  private static double hits(TestDatabase database, HeldOutBaskets data, String query) {
    Map<Object, List<Integer>> offers = new HashMap<>();
    for (List<Object> row : database.rows(query)) {
      offers
          .computeIfAbsent(row.get(0), id -> new ArrayList<>())
          .add(Integer.valueOf((String) row.get(1)));
    }
    return data.hits(
        id -> {
          Stream<Integer> commonest = IntStream.range(0, data.training().universe()).boxed();
          return Stream.concat(offers.getOrDefault(id, List.of()).stream(), commonest);
        });
  }

  /** EASE (Steck 2019) in full: the weight of i for j is -P[i][j] / P[j][j]. */
  private static double easeHits(HeldOutBaskets data) {
    float[][] inverse = data.pairCounts().map(SuggestBenchmark::floats).toArray(float[][]::new);
    for (int item = 0; item < inverse.length; item++) {
      inverse[item][item] += RIDGE;
    }
    invert(inverse);
    return data.hits(
        id -> {
          float[] sums = new float[inverse.length];
          data.baskets().get(id).stream().forEach(item -> subtract(sums, 1, inverse[item]));
          return IntStream.range(0, sums.length)
              .boxed()
              .sorted(Comparator.comparingDouble(item -> -sums[item] / inverse[item][item]));
        });
  }

  /** Gauss-Jordan elimination in place. A positive definite matrix needs no pivoting. */
  private static void invert(float[][] matrix) {
    for (int step = 0; step < matrix.length; step++) {
      float[] pivotRow = matrix[step];
      float pivot = pivotRow[step];
      pivotRow[step] = 1;
      for (int column = 0; column < pivotRow.length; column++) {
        pivotRow[column] /= pivot;
      }
      for (float[] row : matrix) {
        if (row != pivotRow) {
          float factor = row[step];
          row[step] = 0;
          subtract(row, factor, pivotRow);
        }
      }
    }
  }

  private static void subtract(float[] row, float factor, float[] other) {
    for (int column = 0; column < row.length; column++) {
      row[column] -= factor * other[column];
    }
  }

  private static float[] floats(int[] counts) {
    float[] values = new float[counts.length];
    IntStream.range(0, counts.length).forEach(i -> values[i] = counts[i]);
    return values;
  }
}
