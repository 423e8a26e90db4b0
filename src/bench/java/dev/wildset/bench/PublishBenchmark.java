package dev.wildset.bench;

import dev.wildset.testing.PostgresServer;
import dev.wildset.testing.TestDatabase;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Each run is a whole process that mines a file into a new database, and so also makes the schema.
 * The two launchers take turns. The PostgreSQL server syncs its writes, as one in service does.
 */
@CommandLine.Command(
    name = "publish",
    description = "Time, space and reading of a stored result, against another Wildset launcher.")
final class PublishBenchmark implements Benchmark {
  private enum Kind {
    POSTGRESQL,
    H2
  }

  @Mixin private Datasets datasets;

  @Parameters(
      paramLabel = "NAME:COUNT",
      split = ",",
      defaultValue = "connect:6756,retail:3,chess:639,OnlineRetail:50",
      description =
          "NAME.dat, or OnlineRetail.csv by Description, at a count. Default: ${DEFAULT-VALUE}")
  private List<String> cases;

  @Option(
      names = "--baseline",
      required = true,
      paramLabel = "LAUNCHER",
      description = "The script wildset of another release.")
  private Path baseline;

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description =
          "A miner that writes its sets to {out}, with {file} and {count} in its command.")
  private Map<String, String> peers = new LinkedHashMap<>();

  @Option(
      names = "--databases",
      split = ",",
      defaultValue = "POSTGRESQL,H2",
      description = "Default: ${DEFAULT-VALUE}")
  private List<Kind> kinds;

  @Option(names = "--no-reading", description = "Leave out the queries.")
  private boolean noReading;

  @Option(names = "--heap", defaultValue = "1g", description = "Default: ${DEFAULT-VALUE}")
  private String heap;

  @Option(names = "--repeats", defaultValue = "3", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  private int databasesMade;

  /** What one run made and cost. */
  private record Stored(TestDatabase database, long facets, double seconds, double megabytes) {}

  @Override
  public void run() throws Exception {
    Command.of(baseline, "--version").run();
    EmbeddedPostgres.Builder builder = PostgresServer.builder();
    List.of("fsync", "synchronous_commit", "full_page_writes")
        .forEach(name -> builder.setServerConfig(name, "on"));
    // It would work on the tables of one run while a later one is timed.
    builder.setServerConfig("autovacuum", "off");
    try (EmbeddedPostgres server = builder.start()) {
      for (Kind kind : kinds) {
        compare(kind, server.getPort());
      }
    }
  }

  private void compare(Kind kind, int port) throws Exception {
    List<String> columns =
        new ArrayList<>(
            List.of(kind + ": data, count", "Facets", "Baseline (s)", "Wildset (s)", "Faster"));
    columns.addAll(List.of("Baseline (MB)", "Wildset (MB)", "Share"));
    columns.addAll(kind == Kind.POSTGRESQL ? peers.keySet() : List.of());
    Table table = new Table(columns.toArray(String[]::new));
    ViewQueries queries = new ViewQueries(kind == Kind.POSTGRESQL);
    double[] speedUps = new double[cases.size()];
    double[] shares = new double[cases.size()];
    for (int at = 0; at < cases.size(); at++) {
      String[] one = cases.get(at).split(":", -1);
      List<Stored> theirs = new ArrayList<>();
      List<Stored> ours = new ArrayList<>();
      for (int repeat = 0; repeat < repeats; repeat++) {
        theirs.add(store(mine(Command.of(baseline), one), kind, port));
        ours.add(store(mine(Command.wildset(), one).and("--no-findings"), kind, port));
      }
      Stored before = theirs.get(0);
      Stored after = ours.get(0);
      checkFacets("The baseline", before.facets(), after);
      speedUps[at] = seconds(theirs) / seconds(ours);
      shares[at] = after.megabytes() / before.megabytes();
      List<Object> row =
          new ArrayList<>(
              List.of(String.join(", ", one), after.facets(), seconds(theirs), seconds(ours)));
      row.addAll(
          List.of(Table.times(speedUps[at]), before.megabytes(), after.megabytes(), shares[at]));
      if (kind == Kind.POSTGRESQL) {
        for (var peer : peers.entrySet()) {
          row.add(isTable(one) ? "" : peerSeconds(peer.getKey(), peer.getValue(), one, after));
        }
      }
      table.row(row.toArray());
      if (!noReading) {
        queries.measure(before.database(), after.database());
      }
    }
    System.out.printf(
        "%nMedians of %d. Geometric means: %s as fast, in %s of the space.%n",
        repeats,
        Table.times(Timing.geometricMean(speedUps)),
        Table.text(Timing.geometricMean(shares)));
    if (!noReading) {
      queries.print();
    }
  }

  private Command mine(Command launcher, String[] one) throws Exception {
    Command mine =
        launcher
            .and("mine", "--name", "job", "--json", "--min-count", one[1])
            .with("JAVA_OPTS", "-Xmx" + heap);
    return isTable(one)
        ? mine.and(
            "--file", datasets.file(one[0] + ".csv"), "--tid", "InvoiceNo", "--item", "Description")
        : mine.and("--file", datasets.file(one[0] + ".dat"));
  }

  private Stored store(Command mine, Kind kind, int port) throws Exception {
    if (kind == Kind.H2) {
      TestDatabase database = TestDatabase.h2();
      Command.Result result = mine.and("--db", database.url()).run();
      long bytes = Files.size(Path.of(database.url().substring("jdbc:h2:".length()) + ".mv.db"));
      return new Stored(database, result.number("facets"), result.seconds(), bytes / 1e6);
    }
    String name = "run_" + ++databasesMade;
    TestDatabase.postgres(port, "postgres").execute("create database " + name, "checkpoint");
    TestDatabase database = TestDatabase.postgres(port, name);
    String size = "select pg_database_size(current_database())";
    long empty = database.number(size);
    Command.Result result = mine.and("--db", database.url()).run();
    return new Stored(
        database, result.number("facets"), result.seconds(), (database.number(size) - empty) / 1e6);
  }

  private double peerSeconds(String name, String command, String[] one, Stored ours)
      throws Exception {
    Path out = Files.createTempFile("wildset-bench", ".sets");
    try {
      Peer peer = new Peer(name, command.replace("{out}", out.toString()));
      Peer.Run run =
          peer.mine(datasets.file(one[0] + ".dat"), Integer.parseInt(one[1]), Duration.ofHours(1))
              .orElseThrow();
      checkFacets(name, run.sets(), ours);
      return run.seconds();
    } finally {
      Files.delete(out);
    }
  }

  private static void checkFacets(String who, long facets, Stored ours) {
    if (facets != ours.facets()) {
      throw new IllegalStateException(who + " found " + facets + " facets, not " + ours.facets());
    }
  }

  private static boolean isTable(String[] one) {
    return one[0].equals("OnlineRetail");
  }

  private static double seconds(List<Stored> runs) {
    return Timing.median(runs.stream().mapToDouble(Stored::seconds).toArray());
  }
}
