package dev.wildset.bench;

import dev.wildset.testing.OrderLineTables;
import dev.wildset.testing.TestDatabase;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "pushdown",
    description = "The bitmap and tidlist engines on PostgreSQL tables, with a heap of 128 MB.")
final class PushdownBenchmark implements Benchmark {
  private enum Section {
    engines,
    apriori,
    crossover
  }

  /** A dataset at a count. */
  private record Case(String data, int minCount) {
    String table() {
      return data.replace("-", "_");
    }

    @Override
    public String toString() {
      return data + ", " + minCount;
    }
  }

  @Mixin private Datasets datasets;

  @Option(
      names = "--only",
      split = ",",
      description = "Some of ${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Section> sections = EnumSet.allOf(Section.class);

  @Option(
      names = "--patience",
      defaultValue = "55",
      description = "Apriori is stopped after this many times pushdown's time. Default: 55")
  private int patience;

  private final Set<String> loaded = new HashSet<>();
  private TestDatabase database;

  @Override
  public void run() throws Exception {
    database = TestDatabase.postgres();
    // The first run also makes the schema.
    mine(new Case("chess", 3000), "bitmap");
    if (sections.contains(Section.engines)) {
      engines();
    }
    if (sections.contains(Section.apriori)) {
      apriori();
    }
    if (sections.contains(Section.crossover)) {
      crossover();
    }
  }

  private void engines() throws Exception {
    Table table =
        new Table("Data, count", "Engine", "Facets", "Statements", "Mining", "Whole process");
    engine(table, new Case("connect", 33779), "bitmap");
    engine(table, new Case("retail", 89), "tidlist");
    engine(table, new Case("retail", 9), "tidlist");
  }

  private void engine(Table table, Case one, String engine) throws Exception {
    Command.Result run = mine(one, engine);
    checkAgreement(one, run, mine(one, "memory"));
    table.row(
        one,
        engine,
        run.number("facets"),
        run.number("statements"),
        run.phase("mine"),
        run.seconds());
  }

  private void apriori() throws Exception {
    Table table =
        new Table("Data, count", "Engine", "Whole process", "SQL Apriori", "Apriori ÷ pushdown");
    apriori(table, new Case("retail", 89), "tidlist");
    apriori(table, new Case("chess", 1918), "bitmap");
  }

  private void apriori(Table table, Case one, String engine) throws Exception {
    Command.Result ours = mine(one, engine);
    long start = System.nanoTime();
    OptionalLong itemsets =
        SqlApriori.itemsets(database, one.table(), one.minCount(), patience * ours.seconds());
    double seconds = (System.nanoTime() - start) / 1e9;
    if (itemsets.isPresent() && !ours.json().get("itemsets").equals("" + itemsets.getAsLong())) {
      throw new IllegalStateException(one + ": Apriori found " + itemsets.getAsLong() + " sets");
    }
    String bound = itemsets.isPresent() ? "" : "over ";
    table.row(
        one,
        engine,
        ours.seconds(),
        bound + Table.text(seconds),
        bound + Table.times(seconds / ours.seconds()));
  }

  private void crossover() throws Exception {
    Table table = new Table("Data, count", "Density, %", "bitmap", "tidlist", "tidlist ÷ bitmap");
    for (Case one :
        List.of(
            new Case("chess", 2557),
            new Case("mushroom", 1625),
            new Case("retail", 882),
            new Case("T10I4D100K", 1000),
            new Case("retail", 353),
            new Case("BMS-WebView-1", 120),
            new Case("retail", 177))) {
      Command.Result bitmap = mine(one, "bitmap");
      Command.Result tidlist = mine(one, "tidlist");
      checkAgreement(one, bitmap, tidlist);
      Number density =
          (Number)
              database
                  .rows("select 100 * avg(support) from wildset.items where frequent")
                  .get(0)
                  .get(0);
      table.row(
          one,
          density.doubleValue(),
          bitmap.phase("mine"),
          tidlist.phase("mine"),
          Table.times(tidlist.phase("mine") / bitmap.phase("mine")));
    }
  }

  private Command.Result mine(Case one, String engine) throws Exception {
    if (loaded.add(one.data())) {
      OrderLineTables.load(database, one.table(), datasets.file(one.data() + ".dat"));
    }
    return Command.wildset("mine", "--name", "benchmark", "--db", database.url(), "--json")
        .and("--table", one.table(), "--tid", "tid", "--item", "item")
        .and("--min-count", one.minCount(), "--engine", engine)
        .with("JAVA_OPTS", "-Xmx128m")
        .run();
  }

  private static void checkAgreement(Case one, Command.Result some, Command.Result other) {
    for (String field : List.of("facets", "itemsets")) {
      if (!some.json().get(field).equals(other.json().get(field))) {
        throw new IllegalStateException(one + ": the engines disagree on " + field);
      }
    }
  }
}
