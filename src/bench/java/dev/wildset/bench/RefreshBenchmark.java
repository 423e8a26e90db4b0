package dev.wildset.bench;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "refresh",
    description = "A refresh that finds nothing changed, against one aggregate scan of the source.")
final class RefreshBenchmark implements Benchmark {
  private static final String ORDER_LINES =
      """
      create table order_lines as
      select line / 10 as order_id, 'product ' || floor(5000 ^ random()) as product,
        1 + line %% 3 as quantity
      from generate_series(1, %d) line
      """;

  /** The least that reads the two mined columns. */
  private static final String SCAN =
      "select count(*), sum(order_id), max(product) from order_lines";

  @Option(names = "--lines", defaultValue = "10000000", description = "Default: ${DEFAULT-VALUE}")
  private long lines;

  @Option(names = "--repeats", defaultValue = "5", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Override
  public void run() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    database.execute(ORDER_LINES.formatted(lines), "vacuum analyze order_lines");
    Command.Result mined =
        Command.wildset("mine", "--name", "orders", "--db", database.url(), "--min-support", "1%")
            .and("--table", "order_lines", "--tid", "order_id", "--item", "product")
            .run();
    Command refresh = Command.wildset("refresh", "--json", "--db", database.url());
    double[] seconds =
        Timing.medians(
            repeats,
            () -> database.rows(SCAN),
            () -> database.rows("select count(*) from order_lines"),
            () -> requireUnchanged(Cli.on(database.url()).run("refresh", "--json").json()),
            () -> requireUnchanged(refresh.run().json()));

    Table table = new Table(Table.text(lines) + " order lines", "Seconds", "÷ scan");
    row(table, "`" + SCAN + "`", seconds[0], seconds[0]);
    row(table, "`count(*)` alone", seconds[1], seconds[0]);
    row(table, "Unchanged refresh, in a running JVM", seconds[2], seconds[0]);
    row(table, "Unchanged refresh, whole process", seconds[3], seconds[0]);
    row(table, "Mining it, whole process, once", mined.seconds(), seconds[0]);
  }

  private static void row(Table table, String what, double seconds, double scan) {
    table.row(what, seconds, Table.times(seconds / scan));
  }

  private static void requireUnchanged(Map<String, Object> summary) {
    if (!"unchanged".equals(summary.get("status"))) {
      throw new IllegalStateException("The refresh did not find the job unchanged: " + summary);
    }
  }
}
