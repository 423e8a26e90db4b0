package dev.wildset.bench;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The PostgreSQL functions beside the SQL that they replace. Times are a client's: each holds a
 * round trip and the transfer of the answer.
 */
@CommandLine.Command(
    name = "queries",
    description =
        "Times the PostgreSQL functions, against GROUP BY and against a scan of the rows.")
final class QueriesBenchmark implements Benchmark {
  /** Sets of common items, by their rank in the data. */
  private static final List<List<Integer>> COMMON =
      List.of(List.of(1, 2), List.of(1, 2, 3), List.of(1, 3, 5, 7, 9), List.of(9, 10));

  /** {@code %1$s} is the job, 2 its commonest item, 3 the next two, 4 an item of middle rank. */
  private static final List<String> DASHBOARD =
      List.of(
          "count_itemsets(%1$s, containing => %2$s)",
          "count_itemsets(%1$s, containing => %2$s, excluding => %3$s, size => 4)",
          "itemsets(%1$s, containing => %3$s, max_size => 3)",
          "itemsets(%1$s, containing => %2$s, max_rows => 1000)",
          "sample_itemsets(%1$s, 1000)",
          "transactions_with(%1$s, %3$s)",
          "recommend(%1$s, %2$s)",
          "recommend(%1$s, %3$s)",
          "recommend(%1$s, %4$s)");

  private static final List<String> COUNTS =
      List.of(
          "count_itemsets(%1$s, size => 8)",
          "count_itemsets(%1$s, containing => %2$s)",
          "count_itemsets(%1$s, excluding => %4$s)",
          "count_itemsets(%1$s, containing => %3$s, size => 8)",
          "count_itemsets(%1$s, containing => %2$s, excluding => %3$s, size => 4)");

  @Mixin private final Datasets datasets = new Datasets();

  @Option(names = "--repeats", description = "Runs of each query. Default: 5.")
  private int repeats = 5;

  private Connection connection;

  @Override
  public void run() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    mine(database, "connect", 13_512);
    mine(database, "retail", 9);
    mine(database, "chess", 639);
    try (Connection open = database.connect()) {
      connection = open;
      loadOrderLines("connect");
      loadOrderLines("retail");
      database.execute("vacuum analyze");
      supports(List.of("connect", "retail"));
      dashboard(List.of("connect", "retail"));
      counts("chess");
    }
  }

  private void supports(List<String> jobs) throws Exception {
    Table table =
        new Table(
            "Job",
            "Items by rank",
            "GROUP BY, ms",
            "support_count, ms",
            "Faster",
            "is_frequent, ms",
            "Faster");
    for (String job : jobs) {
      for (List<Integer> ranks : COMMON) {
        String items = items(job, ranks);
        String grouped =
            "select count(*) from (select from %s_lines where item = any (%s) group by tid having count(*) = %d) t"
                .formatted(job, items, ranks.size());
        String support = "select wildset.support_count('%s', %s)".formatted(job, items);
        if (!ask(grouped).equals(ask(support))) {
          throw new IllegalStateException(support + " differs from " + grouped);
        }
        double[] ms = millis(grouped, support, support.replace("support_count", "is_frequent"));
        table.row(
            job,
            ranks,
            ms[0],
            ms[1],
            Table.times(ms[0] / ms[1]),
            ms[2],
            Table.times(ms[0] / ms[2]));
      }
    }
  }

  private void dashboard(List<String> jobs) throws Exception {
    Table table = new Table("Call", "Rows returned", "ms");
    for (String job : jobs) {
      for (String template : DASHBOARD) {
        String call = call(template, job);
        String query = "select * from wildset." + call;
        table.row("`" + call + "`", ask(query).size(), millis(query)[0]);
      }
    }
  }

  private void counts(String job) throws Exception {
    String scan = "select sum(itemsets) from wildset.compressed_rows where job = '" + job + "'";
    Object rows =
        ask("select compressed_rows from wildset.jobs where job = '" + job + "'").get(0).get(0);
    Table table =
        new Table("Call, on " + Table.text(rows) + " rows", "ms", "Plain scan, ms", "Ratio");
    for (String template : COUNTS) {
      String call = call(template, job);
      double[] ms = millis("select wildset." + call, scan);
      table.row("`" + call + "`", ms[0], ms[1], Table.times(ms[0] / ms[1]));
    }
  }

  /** The median of each query. A quick one is run many times over, so that the clock can tell. */
  private double[] millis(String... queries) throws Exception {
    int[] runs = new int[queries.length];
    Timing.Work[] rivals = new Timing.Work[queries.length];
    for (int i = 0; i < queries.length; i++) {
      String query = queries[i];
      int times = Timing.seconds(() -> ask(query)) < 0.02 ? 50 : 1;
      runs[i] = times;
      rivals[i] =
          () -> {
            for (int run = 0; run < times; run++) {
              ask(query);
            }
          };
    }
    double[] medians = Timing.medians(repeats, rivals);
    for (int i = 0; i < queries.length; i++) {
      medians[i] *= 1000.0 / runs[i];
    }
    return medians;
  }

  private String call(String template, String job) throws SQLException {
    String frequent =
        "select count(*)::integer from wildset.items where frequent and job = '" + job + "'";
    int middle = (Integer) ask(frequent).get(0).get(0) / 2;
    return String.format(
        Locale.ROOT,
        template,
        "'" + job + "'",
        items(job, List.of(1)),
        items(job, List.of(2, 3)),
        items(job, List.of(middle)));
  }

  private String items(String job, List<Integer> ranks) throws SQLException {
    List<List<Object>> ranked =
        ask("select item from wildset.items where job = '" + job + "' order by count desc, item");
    return ranks.stream()
        .map(rank -> (String) ranked.get(rank - 1).get(0))
        .collect(Collectors.joining(",", "'{", "}'"));
  }

  private List<List<Object>> ask(String query) throws SQLException {
    return TestDatabase.rows(connection, query);
  }

  private void mine(TestDatabase database, String job, int minCount) throws IOException {
    Cli.on(database.url())
        .run("mine", "--name", job, "--file", datasets.file(job + ".dat"), "--min-count", minCount)
        .succeeded();
  }

  /** The rival gets integers and a covering index, which is as quick as it can be made. */
  private void loadOrderLines(String job) throws IOException, SQLException {
    Path file = datasets.file(job + ".dat");
    StringBuilder lines = new StringBuilder();
    int tid = 0;
    for (String transaction : Files.readAllLines(file)) {
      tid++;
      for (String item : transaction.strip().split("\\s+", -1)) {
        lines.append(tid).append('\t').append(item).append('\n');
      }
    }
    try (Statement statement = connection.createStatement()) {
      statement.execute("create table " + job + "_lines (tid integer, item integer)");
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("copy " + job + "_lines from stdin", new StringReader(lines.toString()));
      statement.execute("create index on " + job + "_lines (item, tid)");
    }
  }
}
