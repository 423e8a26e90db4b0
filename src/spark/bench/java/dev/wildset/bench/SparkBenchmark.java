package dev.wildset.bench;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.spark.FacetMiner;
import dev.wildset.spark.FacetModel;
import dev.wildset.testing.LocalSpark;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.fpm.FPGrowth;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Every run starts from baskets that are in memory, and ends with the number of itemsets. */
@CommandLine.Command(
    name = "benchmark spark",
    mixinStandardHelpOptions = true,
    description =
        "Spark's engine against MLlib, against the memory engine, and on simulated cores.")
public final class SparkBenchmark implements Benchmark {
  private static final int SIMULATED_CORES = 64;
  private static final int REPLAYS = 5;

  @Mixin private Datasets data;

  @Option(
      names = "--only",
      split = ",",
      defaultValue = "mllib,memory,cores",
      description = "Default: ${DEFAULT-VALUE}.")
  private List<String> tables;

  @Option(
      names = "--limit",
      defaultValue = "120",
      description = "Seconds after which MLlib is stopped.")
  private int limit;

  @Option(
      names = "--partitions",
      split = ",",
      defaultValue = "2,16,128",
      description = "MLlib's, to try.")
  private List<Integer> partitions;

  @Option(
      names = "--long",
      split = ",",
      paramLabel = "NAME:COUNT",
      defaultValue = "OnlineRetail:28",
      description = "The runs against the memory engine. Default: ${DEFAULT-VALUE}.")
  private List<String> longCases;

  private SparkSession spark = LocalSpark.session();

  /** One run, replayed on one core and on many. Both include the driver's own time. */
  private record Replay(int stages, double driver, double onOneCore, double onAllCores) {
    double speedUp() {
      return onOneCore / onAllCores;
    }
  }

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SparkBenchmark()).execute(arguments));
  }

  @Override
  public void run() throws Exception {
    mine(frame(baskets("chess")), 900, 2);
    if (tables.contains("mllib")) {
      Table table = new Table("Data", "Count", "Wildset, s", "MLlib, s", "Its partitions", "Ratio");
      againstMllib(table, "retail", 9);
      againstMllib(table, "T10I4D100K", 10);
      againstMllib(table, "chess", 1279);
    }
    if (tables.contains("memory")) {
      Table table = new Table("Data, count", "Facets", "Memory, s", "Spark, s", "Ratio");
      for (String one : longCases) {
        againstMemory(table, one.split(":", -1));
      }
    }
    if (tables.contains("cores")) {
      // One task runs at a time. The other core is for the driver and the compiler, which on a
      // cluster would not interrupt a task.
      spark.stop();
      System.setProperty("spark.task.cpus", "2");
      spark = LocalSpark.session();
      Table table =
          new Table(
              "Data, count",
              "Stages",
              "Driver, s",
              "On one core, s",
              "On 64 cores, s",
              "Speed-up",
              "Least",
              "Most",
              "Undivided, s");
      simulate(table, "chess", frame(baskets("chess")), 250);
      simulate(table, "a million sparse baskets", frame(sparseBaskets()), 4);
    }
  }

  private void againstMllib(Table table, String file, int minCount) throws Exception {
    JavaRDD<List<String>> baskets = baskets(file);
    Dataset<Row> frame = frame(baskets);
    long itemsets = mine(frame, minCount, 2).longValueExact();
    double own = Timing.medians(3, () -> mine(frame, minCount, 2))[0];
    double best = limit;
    String bestPartitions = "";
    for (int count : partitions) {
      long start = System.nanoTime();
      OptionalLong found = mllib(baskets, minCount, count, start + (long) (best * 1e9));
      double seconds = (System.nanoTime() - start) / 1e9;
      if (found.isPresent() && found.getAsLong() + 1 != itemsets) {
        throw new AssertionError("MLlib finds " + found.getAsLong() + " itemsets in " + file);
      }
      if (found.isPresent() && seconds < best) {
        best = seconds;
        bestPartitions = Integer.toString(count);
      }
    }
    String bound = bestPartitions.isEmpty() ? "over " : "";
    table.row(
        file,
        minCount,
        own,
        bound + Table.text(best),
        bestPartitions,
        bound + Table.times(best / own));
  }

  /** The number of non-empty itemsets, unless the deadline comes first. */
  private static OptionalLong mllib(
      JavaRDD<List<String>> baskets, int minCount, int partitions, long deadline) {
    FPGrowth miner =
        new FPGrowth()
            .setMinSupport((minCount - 0.5) / baskets.count())
            .setNumPartitions(partitions);
    try {
      // Its tasks do not notice that their job is cancelled, so they watch the clock themselves.
      return OptionalLong.of(
          miner
              .run(baskets)
              .freqItemsets()
              .toJavaRDD()
              .filter(
                  itemset -> {
                    if (System.nanoTime() > deadline) {
                      throw new TimeoutException();
                    }
                    return true;
                  })
              .count());
    } catch (Exception e) {
      if (System.nanoTime() < deadline) {
        throw e;
      }
      return OptionalLong.empty();
    }
  }

  private void againstMemory(Table table, String[] nameAndCount) throws Exception {
    int minCount = Integer.parseInt(nameAndCount[1]);
    JavaRDD<List<String>> baskets = baskets(nameAndCount[0]);
    Dataset<Row> frame = frame(baskets);
    SetFamily sets = dev.wildset.input.Dataset.of(baskets.collect()).transactions();
    Totals totals = new Totals();
    double memory =
        Timing.seconds(
            () -> FindAllFacets.search(sets, minCount, Scope.ALL, 2, Budget.UNLIMITED, totals));
    double own =
        Timing.seconds(
            () -> {
              if (!mine(frame, minCount, 2).equals(totals.itemsets())) {
                throw new AssertionError("The engines find different numbers of itemsets.");
              }
            });
    table.row(
        String.join(", ", nameAndCount), totals.facets(), memory, own, Table.times(own / memory));
  }

  private void simulate(Table table, String name, Dataset<Row> frame, int minCount)
      throws Exception {
    // Otherwise the first task of each stage would pay for compiling the code of all the others.
    mine(frame, minCount, SIMULATED_CORES);
    List<Replay> replays = new ArrayList<>();
    while (replays.size() < REPLAYS) {
      replays.add(replay(frame, minCount));
    }
    replays.sort(Comparator.comparingDouble(Replay::speedUp));
    Replay median = replays.get(REPLAYS / 2);
    table.row(
        name + ", " + minCount,
        median.stages(),
        median.driver(),
        median.onOneCore(),
        median.onAllCores(),
        Table.times(median.speedUp()),
        Table.times(replays.get(0).speedUp()),
        Table.times(replays.get(REPLAYS - 1).speedUp()),
        Timing.seconds(() -> mine(frame, minCount, 1)));
  }

  private Replay replay(Dataset<Row> frame, int minCount) throws Exception {
    // What earlier runs have cached would otherwise be collected during this one.
    System.gc();
    MeasuredTasks tasks = new MeasuredTasks();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().addSparkListener(tasks);
    double wall = Timing.seconds(() -> mine(frame, minCount, SIMULATED_CORES));
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().removeSparkListener(tasks);
    double driver = wall - tasks.secondsInStages();
    return new Replay(
        tasks.stages(),
        driver,
        driver + tasks.secondsOn(1),
        driver + tasks.secondsOn(SIMULATED_CORES));
  }

  private static BigInteger mine(Dataset<Row> frame, int minCount, int partitions) {
    try (FacetModel model =
        new FacetMiner().setMinCount(minCount).setNumPartitions(partitions).fit(frame)) {
      return model.itemsets();
    }
  }

  private JavaRDD<List<String>> baskets(String name) throws IOException {
    return new JavaSparkContext(spark.sparkContext())
        .textFile(data.fimi(name).toUri().toString(), 2)
        .map(line -> Stream.of(line.strip().split(" +")).distinct().toList())
        .cache();
  }

  /** Each basket has most items of three among 50,000 patterns. Both are drawn with a skew. */
  private JavaRDD<List<String>> sparseBaskets() {
    return new JavaSparkContext(spark.sparkContext())
        .parallelize(IntStream.range(0, 1000).boxed().toList(), SIMULATED_CORES)
        .flatMap(
            thousand -> {
              SplittableRandom random = new SplittableRandom(-1 - thousand);
              return Stream.generate(() -> sparseBasket(random)).limit(1000).iterator();
            })
        .cache();
  }

  private static List<String> sparseBasket(SplittableRandom random) {
    Set<String> items = new LinkedHashSet<>();
    for (int i = 0; i < 3; i++) {
      SplittableRandom pattern = new SplittableRandom(skewed(random, 50_000));
      for (int left = pattern.nextInt(2, 8); left > 0; left--) {
        int item = skewed(pattern, 5_000);
        if (random.nextInt(4) > 0) {
          items.add(Integer.toString(item));
        }
      }
    }
    return List.copyOf(items);
  }

  private static int skewed(SplittableRandom random, int bound) {
    return (int) (bound * Math.pow(random.nextDouble(), 2));
  }

  private Dataset<Row> frame(JavaRDD<List<String>> baskets) {
    baskets.count();
    return spark.createDataFrame(
        baskets.map(basket -> RowFactory.create((Object) basket.toArray(String[]::new))),
        new StructType().add("items", DataTypes.createArrayType(DataTypes.StringType)));
  }
}
