package dev.wildset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Program;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InspectAndImportTest {
  private static final String AWKWARD = "crème,茶,\"a,b\",\"5\"\" nail\",O'Neil,{x},*,NULL,007,7\n";

  @TempDir Path folder;

  static Stream<TestDatabase> databases() {
    return Stream.of(TestDatabase.h2(), TestDatabase.postgres());
  }

  @Test
  void inspectShowsTheReadingTheItemsAndTheSizes() {
    Outcome shown = piping(Cli.bare(), "tea,jam\nTea\ntea\n").run("inspect", "-").succeeded();
    assertThat(shown.out())
        .contains(
            "baskets (a transaction a row), inferred", "3 transactions, 3 items, 4 order lines")
        .contains("{jam | tea}", "2    66.7%  tea", "median 1, mean 1.3, largest 2");
    assertThat(shown.err()).contains("--fold");
  }

  @Test
  void inspectSpeaksJsonAndCountsSegments() {
    assertThat(
            Cli.bare().run("inspect", "examples/bakery.csv", "--group-by", "shop", "--json").json())
        .containsEntry("transactions", 600L)
        .hasEntrySatisfying("segments", all -> assertThat(all.toString()).contains("harbour"));
  }

  @ParameterizedTest
  @MethodSource("databases")
  void awkwardNamesSurviveTheWayFromFileToDatabaseToExport(TestDatabase database) {
    Cli cli = Cli.on(database.url());
    piping(cli, AWKWARD + AWKWARD)
        .run("import", "-", "--layout", "baskets", "--into", "Lines")
        .succeeded();
    assertThat(database.number("select count(*) from lines where item = 'NULL'")).isEqualTo(2);
    assertThat(
            Cli.bare()
                .run("inspect", "--source-db", database.url(), "--table", "lines", "--json")
                .json())
        .containsAllEntriesOf(Map.of("transactions", 2L, "items", 10L));

    cli.run("mine", "--name", "j", "--table", "lines", "--min-count", 2).succeeded();
    assertThat(cli.run("export", "j", "facets", "--format", "json").succeeded().out())
        .contains(
            "[\"*\",\"007\",\"5\\\""
                + " nail\",\"7\",\"NULL\",\"O'Neil\",\"a,b\",\"crème\",\"{x}\",\"茶\"]");
  }

  @ParameterizedTest
  @MethodSource("databases")
  void importReplacesOnlyItsOwnTablesAndOnlyWithWholeOnes(TestDatabase database) {
    database.execute("create table theirs (n int)", "insert into theirs values (1)");
    Cli cli = piping(Cli.on(database.url()), "a,b\n1,0\n0,0\n");
    assertThat(cli.run("import", "-", "--into", "theirs", "--replace").failedWith(2))
        .contains("did not make");
    assertThat(cli.run("import", "-", "--into", "nowhere.t").failedWith(2)).contains("schema");
    assertThat(cli.run("import", "-", "--into", "t", "--json").json())
        .containsEntry("order_lines", 2L);
    assertThat(cli.run("import", "-", "--into", "t").failedWith(2)).contains("--replace");

    Cli truncated = piping(cli, "order,item\n" + "1,tea\n".repeat(30_000) + "2,\"ja");
    assertThat(truncated.run("import", "-", "--into", "t", "--replace").failedWith(2))
        .contains("line 30002");
    assertThat(database.lines("select * from t order by tid")).containsExactly("1 | a", "2 | null");
    assertThat(
            database.lines(
                "select lower(table_name) from information_schema.tables where lower(table_schema)"
                    + " = 'public'"))
        .containsExactlyInAnyOrder("theirs", "t");

    piping(cli, "7\n").run("import", "-", "--into", "t", "--replace").succeeded();
    assertThat(database.lines("select * from t")).containsExactly("1 | 7");
    assertThat(database.number("select n from theirs")).isOne();
  }

  @Test
  void aSmallFileThatUnpacksToOneEnormousLineIsRefusedInASmallHeap() throws Exception {
    Path bomb = folder.resolve("bomb.csv.gz");
    writeRepeated(bomb, "a,".repeat(500_000), 20);
    assertThat(Program.start(folder, List.of("-Xmx256m"), "inspect", bomb).outcome().failedWith(3))
        .contains("line 1", "--max-line-length");
  }

  private static void writeRepeated(Path file, String text, int times) throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < times; i++) {
        out.write(text.getBytes(UTF_8));
      }
    }
  }

  private static Cli piping(Cli cli, String text) {
    return cli.reading(text.getBytes(UTF_8));
  }
}
