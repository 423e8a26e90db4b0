package dev.wildset.bench;

import dev.wildset.testing.OrderLineTables;
import dev.wildset.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Ours is a whole process, from its start to its end. The baseline is given the finished rows in
 * binary form and in memory, and an open connection: it copies them in and builds the same indexes.
 */
@CommandLine.Command(
    name = "publish",
    description =
        "From a table to a published PostgreSQL result, against a bare COPY and index build.")
final class PublishBenchmark implements Benchmark {
  @Mixin private final Datasets datasets = new Datasets();

  @Option(names = "--file", description = "The dataset; default ${DEFAULT-VALUE}.")
  private String file = "chess.dat";

  @Option(names = "--min-count", description = "Default ${DEFAULT-VALUE}.")
  private int minCount = 639;

  @Option(names = "--heap", description = "Default ${DEFAULT-VALUE}.")
  private String heap = "1g";

  @Option(names = "--repeats", description = "Runs of each; default ${DEFAULT-VALUE}.")
  private int repeats = 5;

  @Override
  public void run() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    OrderLineTables.load(database, "lines", datasets.file(file));
    Command mine =
        Command.wildset("mine", "--name", "job", "--db", database.url(), "--json", "--keep", 0)
            .and("--table", "lines", "--tid", "tid", "--item", "item", "--min-count", minCount)
            .with("JAVA_OPTS", "-Xmx" + heap);
    long facets = mine.run().number("facets");
    Map<String, byte[]> output = output(database);

    double[] first = new double[repeats];
    double[] again = new double[repeats];
    double[] bare = new double[repeats];
    long peak = 0;
    for (int repeat = 0; repeat < repeats; repeat++) {
      database.execute("checkpoint");
      again[repeat] = mine.run().seconds();
      database.execute(
          "truncate wildset." + String.join(", wildset.", output.keySet()), "checkpoint");
      Command.Result result = mine.run();
      first[repeat] = result.seconds();
      peak = Math.max(peak, result.peakMegabytes());
      database.execute("checkpoint");
      bare[repeat] = copyAndIndex(database, output);
      if (database.number("select count(*) from wildset.facets") != facets) {
        throw new IllegalStateException("The view does not hold the facets that were reported.");
      }
    }
    long megabytes = output.values().stream().mapToLong(rows -> rows.length).sum() >> 20;
    double baseline = Timing.median(bare);
    Table table =
        new Table("Run", "Facets", "Output (MB)", "Wildset (s)", "Peak (MB)", "Bare (s)", "Ratio");
    double ours = Timing.median(first);
    table.row(
        "first result", facets, megabytes, ours, peak, baseline, Table.times(ours / baseline));
    ours = Timing.median(again);
    table.row(
        "also removing the old one",
        facets,
        megabytes,
        ours,
        "",
        baseline,
        Table.times(ours / baseline));
  }

  /** The rows of each table that a run fills. */
  private static Map<String, byte[]> output(TestDatabase database) throws Exception {
    Map<String, byte[]> output = new TreeMap<>();
    try (Connection connection = database.connect()) {
      for (String table :
          database.lines(
              "select tablename from pg_tables where schemaname = 'wildset' and tablename like"
                  + " 'stored%' and tablename not in ('stored_run', 'stored_job')")) {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        if (copier(connection).copyOut("copy wildset." + table + " to stdout (format binary)", rows)
            > 0) {
          output.put(table, rows.toByteArray());
        }
      }
    }
    return output;
  }

  private static double copyAndIndex(TestDatabase database, Map<String, byte[]> output)
      throws Exception {
    database.execute("create schema bare");
    for (String table : output.keySet()) {
      database.execute("create table bare." + table + " (like wildset." + table + ")");
    }
    List<String> indexes =
        database.lines(
            "select replace(indexdef, ' ON wildset.', ' ON bare.') from pg_indexes where schemaname"
                + " = 'wildset' and tablename in (select tablename from pg_tables where schemaname"
                + " = 'bare')");
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      double seconds =
          Timing.seconds(
              () -> {
                for (var table : output.entrySet()) {
                  String copy = "copy bare." + table.getKey() + " from stdin (format binary)";
                  copier(connection).copyIn(copy, new ByteArrayInputStream(table.getValue()));
                }
                for (String index : indexes) {
                  statement.execute(index);
                }
              });
      statement.execute("drop schema bare cascade");
      return seconds;
    }
  }

  private static CopyManager copier(Connection connection) throws Exception {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }
}
