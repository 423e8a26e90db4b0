package dev.wildset.bench;

import dev.wildset.testing.TestDatabase;
import java.io.Reader;
import java.nio.file.Files;
import java.sql.Connection;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Ours is a whole process. The self-join writes only counts, to a table without an index. */
@CommandLine.Command(
    name = "pairs",
    description = "The pairs of OnlineRetail against a self-join, and their view against a table.")
final class PairsBenchmark implements Benchmark {
  private static final String SELF_JOIN =
      """
      create table joined as
      with sold as (select distinct invoice, code from lines)
      select a.code as item, b.code as other, count(*)
      from sold a join sold b on a.invoice = b.invoice and a.code < b.code
      group by 1, 2 having count(*) >= %d""";

  @Mixin private Datasets datasets;

  @Option(names = "--min-count", description = "Default: ${DEFAULT-VALUE}.")
  private int minCount = 20;

  @Option(names = "--repeats", description = "Runs of each but the self-join. Default: 3.")
  private int repeats = 3;

  @Option(names = "--no-self-join", description = "Leaves out the self-join, which takes long.")
  private boolean skipsSelfJoin;

  @Override
  public void run() throws Exception {
    TestDatabase database = TestDatabase.postgres();
    database.execute(
        "create table lines (invoice text collate \"C\", code text collate \"C\", description text,"
            + " quantity text, day text, price text, customer text, country text)");
    try (Connection connection = database.connect();
        Reader csv = Files.newBufferedReader(datasets.file("OnlineRetail.csv"))) {
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("copy lines from stdin csv header", csv);
    }
    database.execute("vacuum analyze lines");
    Command mine =
        Command.wildset("mine", "--name=job", "--db", database.url(), "--table=lines")
            .and("--tid=invoice", "--item=code", "--max-size=2", "--min-count", minCount);
    mine.run();
    double ours = Timing.medians(repeats, mine::run)[0];
    database.execute("create table plain as select * from wildset.pairs", "vacuum analyze");
    long pairs = database.number("select count(*) / 2 from plain");
    double joined = skipsSelfJoin ? Double.NaN : selfJoin(database);
    new Table("Pairs", "Wildset, s", "Self-join, s", "Faster")
        .row(pairs, ours, joined, Table.times(joined / ours));
    queries(database);
  }

  private double selfJoin(TestDatabase database) throws Exception {
    double seconds = Timing.seconds(() -> database.execute(SELF_JOIN.formatted(minCount)));
    String differences =
        "select count(*) from joined j full join (select * from plain where item < other collate \"C\") p"
            + " on p.item = j.item collate \"default\" and p.other = j.other collate \"default\""
            + " where p.count is distinct from j.count";
    if (database.number(differences) > 0) {
      throw new IllegalStateException("The view differs from the self-join.");
    }
    return seconds;
  }

  private void queries(TestDatabase database) throws Exception {
    String item =
        database
            .lines("select item from wildset.items order by count desc offset 100 limit 1")
            .get(0);
    String ofJob = "select * from %s where job = 'job' ";
    String partners = ofJob + "and item = '" + item + "' order by lift desc";
    Table table = new Table("Query", "View, ms", "Table, ms", "Ratio");
    try (Connection connection = database.connect()) {
      time(table, connection, "top 20 by lift", ofJob + "order by lift desc limit 20", 1);
      time(table, connection, "top 20 by count", ofJob + "order by count desc limit 20", 1);
      time(table, connection, "one item's partners", partners, 5);
      database.execute("create index on plain (item)");
      time(table, connection, "the same, with the table indexed", partners, 100);
    }
  }

  private void time(Table table, Connection connection, String name, String query, int runs)
      throws Exception {
    Timing.Work[] rivals =
        Stream.of("wildset.pairs", "plain")
            .<Timing.Work>map(
                from ->
                    () -> {
                      for (int run = 0; run < runs; run++) {
                        TestDatabase.rows(connection, query.formatted(from));
                      }
                    })
            .toArray(Timing.Work[]::new);
    double[] seconds = Timing.medians(repeats, rivals);
    table.row(
        name,
        1000 * seconds[0] / runs,
        1000 * seconds[1] / runs,
        Table.times(seconds[0] / seconds[1]));
  }
}
