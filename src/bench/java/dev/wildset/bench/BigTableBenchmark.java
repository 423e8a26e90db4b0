package dev.wildset.bench;

import dev.wildset.testing.TestDatabase;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "big-table",
    description = "A generated table that outgrows the heap, against one a tenth its size.")
final class BigTableBenchmark implements Benchmark {
  /**
   * Orders of 2 to 18 lines from 20,000 products, whose sales follow Zipf's law. Lines come in
   * twos, and the second is often the first one's companion, so there are patterns to find.
   */
  private static final String ORDER_LINES =
      """
      create table %s as
      select order_id, case when line = 1 then first when companion then first + 1 else second end
        as product
      from (
        select order_id, floor(20000 ^ random())::int as first,
          floor(20000 ^ random())::int as second, random() < 0.3 as companion
        from (select generate_series(1, %d) as order_id) orders,
          generate_series(1, 1 + order_id %% 9)) twos,
        (values (1), (2)) lines(line)
      """;

  @Option(names = "--lines", defaultValue = "30000000", description = "Default: ${DEFAULT-VALUE}")
  private long lines;

  @Option(names = "--heap", defaultValue = "256m", description = "Default: ${DEFAULT-VALUE}")
  private String heap;

  @Option(names = "--min-support", defaultValue = "0.1%", description = "Default: ${DEFAULT-VALUE}")
  private String minSupport;

  @Override
  public void run() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    generate(database, "warm_up", 100_000);
    generate(database, "tenth", lines / 10);
    generate(database, "whole", lines);
    // The first run also makes the schema.
    mine(database, "warm_up");
    Table table =
        new Table(
            "Order lines", "Engine", "Facets", "Load", "Mine", "Write", "Whole process", "MB");
    double tenth = report(table, database, "tenth");
    double whole = report(table, database, "whole");
    System.out.println("\nTen times the lines take " + Table.times(whole / tenth) + " the time.");
  }

  private double report(Table table, TestDatabase database, String name) throws Exception {
    long size = database.number("select count(*) from " + name);
    Command.Result run = mine(database, name);
    table.row(
        size,
        run.json().get("engine"),
        run.number("facets"),
        run.phase("load"),
        run.phase("mine"),
        run.phase("write"),
        run.seconds(),
        run.peakMegabytes());
    return run.seconds();
  }

  private Command.Result mine(TestDatabase database, String table) throws Exception {
    return Command.wildset("mine", "--name", table, "--db", database.url(), "--json")
        .and(
            "--table", table, "--tid", "order_id", "--item", "product", "--min-support", minSupport)
        .with("JAVA_OPTS", "-Xmx" + heap)
        .run();
  }

  private static void generate(TestDatabase database, String table, long lines) {
    database.execute(
        "select setseed(0.5)", ORDER_LINES.formatted(table, lines / 10), "vacuum analyze " + table);
  }
}
