package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.wildset.testing.Cli;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.SharedData.Expected;
import dev.wildset.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Public datasets, mined from their files and read back through the views. */
class RealDataTest {
  private static final long FEW_FACETS = 4000;

  @TestFactory
  Stream<DynamicTest> everyFimiDatasetMatchesOnPostgres() {
    return fimi()
        .map(entry -> dynamicTest("" + entry, () -> check(entry, TestDatabase.postgres())));
  }

  @TestFactory
  Stream<DynamicTest> theSmallerOnesMatchOnH2() {
    return fimi()
        .filter(entry -> entry.facets() < FEW_FACETS)
        .map(entry -> dynamicTest("" + entry, () -> check(entry, TestDatabase.h2())));
  }

  @Test
  void groceriesHasItsKnownClosedSetsAndRules() {
    List<Object> groceries =
        List.of(
            "--file",
            SharedData.file("groceries.csv.gz"),
            "--layout",
            "baskets",
            "--min-count",
            10);
    List<Object> rules = List.of("--also", "closed,rules", "--min-confidence", 0.5);
    TestDatabase database = TestDatabase.postgres();
    Cli cli = Cli.on(database.url());
    cli.run("mine", "--name", "groceries", groceries, rules).succeeded();

    assertThat(database.number("select count(*) from wildset.closed_itemsets where size > 0"))
        .isEqualTo(13_464);
    assertThat(database.number("select count(*) from wildset.rules")).isEqualTo(5668);
    List<Object> rule =
        database
            .rows(
                "select count, confidence, lift from wildset.rules"
                    + " where lhs = '{Instant food products,soda}' and rhs = '{hamburger meat}'")
            .get(0);
    assertThat(rule).startsWith(12, 12.0 / 19);
    assertThat((Double) rule.get(2)).isCloseTo(18.9957, within(0.0001));

    assertThat(cli.run("mine", "--dry-run", "--json", groceries, rules, "--max-rhs", "any").json())
        .containsEntry("rules", 5829L);
    List<String> both = List.of("--containing", "whole milk", "--containing", "yogurt");
    assertThat(cli.run("mine", "--dry-run", "--json", groceries, both).json())
        .containsEntry("itemsets", "728");
  }

  @Test
  void longFacetsHaveTheirKnownNumberOfFaces() {
    Object file = SharedData.file("long-facets.dat.gz");
    assertThat(Cli.bare().run("compress", "--dry-run", "--json", "--file", file).json())
        .containsEntry("facets", 70L)
        .containsEntry(
            "itemsets",
            "14259251834341402603879119818865647127360278755661553754452983145480669070893231734157"
                + "2678691");
  }

  private static Stream<Expected> fimi() {
    return SharedData.expected().stream().filter(entry -> entry.file().endsWith(".dat.gz"));
  }

  private static void check(Expected entry, TestDatabase database) throws SQLException {
    List<Object> source = List.of("--file", SharedData.file(entry.file()));
    Cli.on(database.url())
        .run("mine", "--name", "job", source, "--min-count", entry.minCount())
        .succeeded();
    try (Connection connection = database.connect()) {
      assertThat(column(connection, "transactions", "jobs"))
          .containsExactly("" + entry.transactions());
      assertThat(column(connection, "itemsets", "jobs")).containsExactly(entry.itemsets());
      assertThat(column(connection, "sum(itemsets)", "compressed_rows"))
          .containsExactly(entry.itemsets());
      assertThat(column(connection, "itemsets", "size_counts order by size"))
          .isEqualTo(entry.sizeCounts());
      assertThat(facetDigest(connection)).isEqualTo(entry.facetsSha256());
    }
  }

  private static List<String> column(Connection connection, String column, String view)
      throws SQLException {
    return TestDatabase.rows(connection, "select " + column + " from wildset." + view).stream()
        .map(row -> row.get(0).toString())
        .toList();
  }

  private static String facetDigest(Connection connection) throws SQLException {
    List<String> lines = new ArrayList<>();
    connection.setAutoCommit(false);
    try (Statement statement = connection.createStatement()) {
      statement.setFetchSize(10_000);
      ResultSet facets = statement.executeQuery("select items, count from wildset.facets");
      while (facets.next()) {
        Object[] items = (Object[]) facets.getArray(1).getArray();
        List<String> names = Stream.of(items).map(String.class::cast).toList();
        lines.add(SharedData.facetLine(names, facets.getInt(2)));
      }
    }
    return SharedData.digest(lines);
  }
}
