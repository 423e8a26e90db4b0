package dev.wildset.input.sql;

import static dev.wildset.input.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.input.Labels;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Read;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What holds besides of the databases that are read through plain JDBC. */
abstract class PlainSourceContract extends SqlSourceContract {
  PlainSourceContract(TestDatabase database) {
    super(database);
  }

  @Override
  String cellOfNaN() {
    return "";
  }

  /** A name for a database file that is deleted with the JVM. */
  static Path temporaryFile() {
    try {
      Path folder = Files.createTempDirectory("wildset");
      folder.toFile().deleteOnExit();
      folder.resolve("a shop").toFile().deleteOnExit();
      return folder.resolve("a shop");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Mines with each engine, and refreshes before and after a change. */
  static void mineAndRefresh(Cli bare, String typedUrl, TestDatabase source) {
    source.execute(
        "create table sales (receipt int, product varchar(9))",
        "insert into sales values (1, 'fig'), (1, 'oat'), (2, 'fig'), (2, 'oat'), (3, 'rye')");
    TestDatabase results =
        new TestDatabase("jdbc:h2:mem:" + typedUrl.hashCode() + ";DB_CLOSE_DELAY=-1");
    Cli cli = bare.with("WILDSET_DB", results.url());
    String facets = "select items, count from wildset.facets where job = ? order by 2 desc, 1";
    for (String engine : List.of("memory", "tidlist", "bitmap")) {
      cli.run(
              "mine",
              "--name",
              engine,
              "--engine",
              engine,
              "--source-db",
              typedUrl,
              "--table=sales",
              "--tid=receipt",
              "--item=product",
              "--min-count=2")
          .succeeded();
      assertThat(results.lines(facets, engine)).containsExactly("[fig, oat] | 2");
    }
    assertThat(cli.run("refresh", "memory", "--json").succeeded().json())
        .containsEntry("status", "unchanged");
    source.execute("update sales set product = 'rye' where receipt = 2 and product = 'oat'");
    cli.run("refresh", "memory").succeeded();
    assertThat(results.lines(facets, "memory")).containsExactly("[fig] | 2", "[rye] | 2");
  }

  @Test
  void readingLeavesTheFingerprintWhichCoversLabels() {
    execute(
        "create table named (o int, i int, name varchar(9))",
        "insert into named values (1, 2, 'fig')");
    String[] options = {"--tid=o", "--item=i", "--label=name"};
    OrderLines read = open("--table=named", options);
    read.readLabels(new Labels(read.source()), Budget.UNLIMITED);
    Read.of(read);
    for (boolean isChanged : new boolean[] {false, true}) {
      execute("update named set name = '" + (isChanged ? "oat" : "fig") + "'");
      try (OrderLines unread = open("--table=named", options)) {
        assertThat(unread.fingerprint(Budget.UNLIMITED).equals(read.fingerprint(Budget.UNLIMITED)))
            .isNotEqualTo(isChanged);
      }
    }
  }

  @Test
  void jsonTextIsAListAndBytesAreHex() {
    execute(
        "create table docs (id blob, bought text)",
        "insert into docs values (unhex('00ff'), '[\"fig\", \" oat\", null]'), (unhex('01'), null)");
    Read read = read("--table=`docs`", "--tid=id", "--items=bought");
    assertThat(read.shown()).isEqualTo("[ oat, fig] []");
    assertThat(read.dataset().transactionIds()).containsExactly("\\x00ff", "\\x01");
    assertThat(refusal(() -> read("--table=docs", "--tid=id", "--item=bought")))
        .contains("--items bought");
  }

  @Override
  OrderLines open(String origin, String... options) {
    return openAsUsual(origin, options);
  }

  @Override
  boolean hasArrays() {
    return false;
  }
}
