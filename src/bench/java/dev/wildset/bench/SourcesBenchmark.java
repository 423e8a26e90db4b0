package dev.wildset.bench;

import dev.wildset.testing.DuckDb;
import dev.wildset.testing.MariaDbServer;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
    name = "sources",
    description =
        "Reading order lines from MariaDB and Parquet, against the bare driver or reader.")
final class SourcesBenchmark implements Benchmark {
  /** Orders of ten lines from 20,000 products, whose sales follow Zipf's law. */
  private static final String PRODUCT =
      "concat('product ', cast(floor(pow(20000, %s)) as integer))";

  enum Kind {
    mariadb,
    parquet
  }

  @Option(names = "--lines", defaultValue = "10000000", description = "Default: ${DEFAULT-VALUE}")
  private long lines;

  @Option(names = "--heap", defaultValue = "256m", description = "Default: ${DEFAULT-VALUE}")
  private String heap;

  @Option(names = "--repeats", defaultValue = "3", description = "Default: ${DEFAULT-VALUE}")
  private int repeats;

  @Option(
      names = "--from",
      split = ",",
      defaultValue = "mariadb,parquet",
      description = "Default: ${DEFAULT-VALUE}")
  private List<Kind> kinds;

  @Override
  public void run() throws Exception {
    Table table =
        new Table("Source", "Lines", "Bare seconds", "Wildset", "Ratio", "Must be at most");
    if (kinds.contains(Kind.mariadb)) {
      TestDatabase database = MariaDbServer.create("bench");
      database.execute(
          "create table order_lines (line int primary key, order_id bigint, product varchar(20))",
          "set unique_checks = 0, foreign_key_checks = 0",
          "insert into order_lines select seq, seq div 10, %s from seq_1_to_%d"
              .formatted(PRODUCT.formatted("rand(1)"), lines));
      compare(table, "MariaDB", database.url());
    }
    if (kinds.contains(Kind.parquet)) {
      Path file = Files.createTempFile("wildset-bench", ".parquet");
      try {
        String query = "select line // 10 order_id, %s product from range(%d) t(line)";
        DuckDb.writeParquet(
            file, query.formatted(PRODUCT.formatted("hash(line) / 2 ** 64"), lines));
        compare(table, "Parquet", file.toString());
      } finally {
        Files.delete(file);
      }
    }
  }

  private void compare(Table table, String name, String place) throws Exception {
    Command reader =
        Command.of(Path.of(System.getProperty("java.home"), "bin", "java"), "-Xmx" + heap)
            .and("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"))
            .and(SourceReader.class.getName());
    Set<String> answers = new HashSet<>();
    double[] seconds =
        Timing.medians(
            repeats,
            () -> answers.add(reader.and("bare", place).run().out()),
            () -> answers.add(reader.and("wildset", place).run().out()));
    if (answers.size() != 1) {
      throw new IllegalStateException("The readers of " + name + " disagree: " + answers);
    }
    table.row(name, lines, seconds[0], seconds[1], Table.times(seconds[1] / seconds[0]), "2×");
  }
}
