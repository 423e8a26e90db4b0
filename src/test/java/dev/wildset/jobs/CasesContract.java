package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Names;
import dev.wildset.input.Returns;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's examples, and the cases that other miners get wrong, read back from the views. */
abstract class CasesContract extends OnDatabase {
  CasesContract(TestDatabase database) {
    super(database);
  }

  @Test
  void table1HasThePapersTotalsAtBothThresholds() {
    mine("table1", "--file", Baskets.of(folder, Paper.TABLE_1), "--min-count", 2).succeeded();
    assertThat(view("jobs", "facets, compressed_rows, itemsets", "table1"))
        .containsExactly("4 | 4 | 14911");
    assertThat(view("compressed_rows", "itemsets", "table1"))
        .containsExactly("3375", "3600", "3840", "4096");
    assertThat(view("size_counts", "size, itemsets", "table1")).contains("7 | 3120");

    assertThat(cli.run("sweep", "table1", "--min-count", "3,2").succeeded().out())
        .contains("14,911", "1,411", "13,500");
    assertThat(view("thresholds", "min_count, itemsets, difference", "table1"))
        .containsExactly("2 | 14911 | 13500", "3 | 1411 | null");
  }

  @Test
  void table4HasThePapersFacetsSizesClosedSetsKeysAndBorder() {
    Path file = Baskets.of(folder, Paper.TABLE_4);
    Outcome run =
        mine("table4", "--file", file, "--min-count", 2, "--also", "closed,keys,border", "--json");
    assertThat(run.succeeded().json())
        .containsEntry("itemsets", "173")
        .containsEntry("closed_itemsets", 23L);
    assertThat(view("facets", "items", "table4").stream().map(f -> f.replaceAll("\\D", "")))
        .containsExactlyInAnyOrder("13679", "123567", "24589", "12579", "34678", "124578", "4789");
    assertThat(view("size_counts", "size, itemsets", "table4"))
        .containsExactly("0 | 1", "1 | 9", "2 | 36", "3 | 62", "4 | 47", "5 | 16", "6 | 2");
    assertThat(view("closed_itemsets", "items", "table4")).hasSize(23);
    assertThat(view("minimal_keys", "items", "table4")).hasSize(56);
    assertThat(view("negative_border", "items", "table4")).hasSize(26);
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "bitmap", "tidlist"})
  void returnsCancelPurchasesOnEveryEngine(String engine) throws IOException {
    Returns returns = Returns.random(RandomData.seeded(1));
    database.execute(returns.sql("returned", "numeric(5, 1)").toArray(String[]::new));
    Path file = Files.writeString(folder.resolve("returned.csv"), returns.csv());
    List<Object> options =
        List.of("--item=item", "--fold", "--min-count=1", "--engine", engine, "--json");
    List<String> counts =
        Stream.of("clip", "pen")
            .map(
                item ->
                    item + " | " + returns.baskets().stream().filter(b -> b.contains(item)).count())
            .toList();
    for (String source : List.of("--table=returned", "--file=" + file)) {
      assertThat(mine("gross", source, options, "--tid=nr", "--group-by=shop").succeeded().err())
          .containsIgnoringCase("--quantity qty");
      mine("net", source, options, "--tid=shop,nr", "--quantity=qty", "--exclude=ink").succeeded();
      assertThat(view("items", "item, count", "net")).isEqualTo(counts);
      assertThat(view("jobs", "transactions", "net"))
          .containsExactly("" + returns.baskets().size());
    }
  }

  @Test
  void oneLongTransactionIsOneRow() {
    Path file = Baskets.write(folder, ".dat", Baskets.range(1, 70, 1));
    mine("long", "--file", file, "--min-count", 1).succeeded();
    assertThat(view("jobs", "facets, compressed_rows, itemsets", "long"))
        .containsExactly("1 | 1 | 1180591620717411303424");
  }

  @Test
  void aFewLongTransactionsAreARowEach() {
    Path file = Baskets.write(folder, ".dat", Baskets.range(1, 40, 2) + Baskets.range(21, 60, 2));
    mine("few", "--file", file, "--min-count", 2).succeeded();
    assertThat(view("jobs", "facets, compressed_rows, itemsets", "few"))
        .containsExactly("2 | 2 | 2199022206976");
  }

  @Test
  void supportIsRoundedInExactDecimals() {
    mineBaskets("rounding", "ab*7 c*93", "--min-support", "0.07");
    assertThat(view("jobs", "min_count", "rounding")).containsExactly("7");
    assertThat(facets("rounding")).containsExactly("[a, b] | 7", "[c] | 93");
  }

  @Test
  void aRepeatedItemCountsOnce() {
    mineBaskets("repeat", "aab ab a c", "--min-count", 2, rulesFrom("0.5"));
    assertThat(view("items", "item, count", "repeat")).contains("a | 3");
    assertThat(facets("repeat")).containsExactly("[a, b] | 2");
    assertThat(view("rules", "lhs, rhs, confidence", "repeat")).contains("[a] | [b] | " + 2.0 / 3);
  }

  @Test
  void nullsAreNotItemsButTheirTransactionsCount() {
    database.execute(
        "create table nulls (id int, item varchar(9))",
        "insert into nulls values (1, 'a'), (1, 'b'), (1, null), (2, 'a'), (2, null), (3, null),"
            + " (4, 'b'), (null, 'a')");
    Outcome run =
        mine("nulls", "--table", "nulls", "--tid", "id", "--item", "item", "--min-support", 0.6);
    assertThat(run.succeeded().err()).contains("Left out 1 row");
    assertThat(view("jobs", "transactions, min_count", "nulls")).containsExactly("4 | 3");
    assertThat(facets("nulls")).containsExactly("[] | 4");
  }

  @Test
  void quantitiesInAOneHotTableMeanPresence() {
    database.execute(
        "create table hot (\"a\" int, \"b\" int)", "insert into hot values (3, 2), (1, 0), (0, 5)");
    mine("hot", "--table", "hot", "--layout", "one-hot", "--min-count", 2).succeeded();
    assertThat(facets("hot")).containsExactly("[a] | 2", "[b] | 2");
  }

  @Test
  void oneValueInTwoColumnsIsTwoItems() {
    Path file = Baskets.write(folder, ".csv", "from,to\nOslo,Rome\nRome,Oslo\n");
    mine("trips", "--file", file, "--layout", "categorical", "--min-count", 2).succeeded();
    assertThat(view("items", "item", "trips")).contains("from=Oslo", "to=Oslo");
    assertThat(facets("trips")).containsExactly("[] | 2");
  }

  @Test
  void anItemInEveryTransactionIsKept() {
    mineBaskets("always", "uab*2 ua u", "--min-count", 2, rulesFrom("1"));
    assertThat(facets("always")).containsExactly("[a, b, u] | 2");
    assertThat(view("jobs", "itemsets", "always")).containsExactly("8");
    assertThat(view("rules", "lhs, rhs, confidence, lift", "always"))
        .contains("[a] | [u] | 1.0 | 1.0");
  }

  @Test
  void rulesUseSupportsBelowAFacet() {
    mineBaskets("below", "xy*2 x*2 z", "--min-count", 2, rulesFrom("50%"));
    assertThat(facets("below")).containsExactly("[x, y] | 2");
    assertThat(view("rules", "lhs, rhs, confidence, lift", "below"))
        .contains("[x] | [y] | 0.5 | 1.25");
  }

  @Test
  void nothingFrequentIsASuccessThatSaysWhy() {
    assertThat(mineBaskets("rare", "a b c", "--min-count", 2).out())
        .contains("commonest item has count 1");
    assertThat(facets("rare")).containsExactly("[] | 3");

    assertThat(mineBaskets("rare", "a b c", "--min-count", 4, "--also", "closed,keys,rules").out())
        .contains("exceeds the number of transactions");
    assertThat(view("jobs", "facets, itemsets", "rare")).containsExactly("0 | 0");
  }

  @Test
  void ruleMeasuresAreTheTextbooks() {
    mineBaskets("measures", "xy*3 x y*2 z*4", "--min-count", 3, rulesFrom("0.75"));
    assertThat(
            view("rules", "lhs, rhs, support, confidence, lift, leverage, conviction", "measures"))
        .containsExactly("[x] | [y] | 0.3 | 0.75 | 1.5 | 0.1 | 2.0");
  }

  @Test
  void noStrongRuleIsLostToPruning() {
    mineBaskets("strong", "abc*2 a*4 b", "--min-count", 2, rulesFrom("0.9"), "--max-rhs", "any");
    assertThat(view("rules", "lhs, rhs", "strong"))
        .containsExactlyInAnyOrder(
            "[a, b] | [c]",
            "[a, c] | [b]",
            "[b, c] | [a]",
            "[c] | [a]",
            "[c] | [b]",
            "[c] | [a, b]");
  }

  @Test
  void tooManyRulesAreRefusedAndNothingIsPublished() {
    Path file = Baskets.write(folder, ".dat", Baskets.range(1, 22, 2));
    Outcome run =
        mine("many", "--file", file, "--min-count", 2, "--also", "rules", "--max-rhs", "any");
    assertThat(run.failedWith(3)).contains("5,000,000", "--max-rhs", "--max-results");
    assertThat(view("jobs", "job", "many")).isEmpty();
  }

  @Test
  void awkwardNamesComeBackUnchanged() throws IOException {
    List<String> names =
        List.of("crème", "茶", "a,b", "5\" nail", "O'Neil", "{x}", "*", "NULL", "007", "7");
    String line =
        names.stream()
            .map(n -> '"' + n.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(","));
    Path file = Baskets.write(folder, ".csv", line + "\n" + line + "\n");
    String job = "it's \"odd\"";
    Outcome run = mine(job, "--file", file, "--layout", "baskets", "--min-count", 2).succeeded();
    assertThat(facets(job)).containsExactly(names.stream().sorted(Names.ORDER).toList() + " | 2");

    List<String> suggested = Cli.suggestedIn(run.out());
    assertThat(database.rows(suggested.get(suggested.size() - 1))).hasSize(1);
  }

  @Test
  void someoneElsesTableInTheSchemaIsLeftAlone() {
    database.execute(
        "create schema shared",
        "create table shared.notes (n int)",
        "insert into shared.notes values (42)");
    mineBaskets("guest", "ab*2", "--schema", "shared", "--min-count", 2);
    cli.run("drop", "guest", "--schema", "shared").succeeded();
    assertThat(database.lines("select n from shared.notes")).containsExactly("42");
  }

  private static List<String> rulesFrom(String confidence) {
    return List.of("--also", "rules", "--min-confidence", confidence);
  }
}
