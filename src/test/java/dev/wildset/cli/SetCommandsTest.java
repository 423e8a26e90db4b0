package dev.wildset.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.SharedData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code sets}, {@code keys} and {@code explain}. */
class SetCommandsTest {
  private static final String TABLE_4 = lines("1235679 24589 346789 12345678 1245789 13679");

  @Test
  void theCommandsOnThePagePrintWhatItShows() throws IOException {
    TestDatabase database = TestDatabase.h2();
    database.execute(
        "create table \"staff\" (\"id\" int, \"name\" text, \"branch\" text, \"desk\" int)",
        "insert into \"staff\" values (1, 'Kim', 'north', 1), (2, 'Kim', 'south', 1),"
            + " (3, 'Lee', 'north', 2), (4, 'Lee', 'south', 2)");
    List<MatchResult> commands =
        Pattern.compile("(?m)^\\$ (cat|wildset) (.*)\n([^$`]*)")
            .matcher(Files.readString(Path.of("docs/set-families.md")))
            .results()
            .toList();
    assertThat(commands).hasSize(5);
    for (MatchResult command : commands) {
      String printed =
          command.group(1).equals("cat")
              ? Files.readString(Path.of(command.group(2)))
              : Cli.on(database.url()).run(List.of(command.group(2).split(" "))).succeeded().out();
      assertThat(printed)
          .matches("(?s)\\Q" + command.group(3).replace("...\n", "\\E.*\\Q") + "\\E");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "maximal, '', ''",
    "minimal, '', ''",
    "transversals, '', {}/",
    "maximal, {}/{}, {}/",
    "maximal, a/{}, a/",
    "minimal, a/{}/, {}/",
    "transversals, a/{}, ''",
    "minimal, 10 9 x//9 10 x 9/, 9 10 x/",
    "maximal, \"whole milk\" tea/tea, tea \"whole milk\"/"
  })
  void edgeCasesOfFamiliesHaveDefinedAnswers(String tool, String family, String answer) {
    assertThat(given(family.replace('/', '\n')).run("sets", tool, "-").succeeded().out())
        .isEqualTo(answer.replace('/', '\n'));
  }

  @Test
  void aMalformedFamilyIsRefusedWithItsLine() {
    Outcome outcome = given("1 2\n\n3 \"4\n").run("sets", "maximal", "-");
    assertThat(outcome.failedWith(2)).contains("line 3");
    assertThat(outcome.out()).isEmpty();
    assertThat(given("").run("sets", "largest", "-").failedWith(2)).contains("maximal");
  }

  @ParameterizedTest
  @CsvSource({"win100, 287", "ac_200k, 253", "dualmatching20, 10"})
  void publicHypergraphsHaveTheirKnownNumbersOfTransversals(String name, int transversals) {
    Outcome outcome = Cli.bare().run("sets", "transversals", SharedData.file(name + ".dat.gz"));
    assertThat(outcome.succeeded().out().lines()).hasSize(transversals).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"H2", "PostgreSQL"})
  void keysTellNullFromEmptyAndSayWhyThereAreNone(String kind) {
    TestDatabase database = kind.equals("H2") ? TestDatabase.h2() : TestDatabase.postgres();
    database.execute(
        "create table t (\"a\" varchar(9), \"b c\" date, \"d\" int array, \"e\" boolean)",
        "insert into t values (null, null, array[1], true), ('', null, array[1, 2], true),"
            + " ('x', date '2020-01-01', array[1], true)");
    Cli cli = Cli.on(database.url());
    assertThat(cli.run("keys", "--table", "t", "--json").succeeded().json())
        .containsEntry("rows", 3L)
        .containsEntry("keys", List.of(List.of("a"), List.of("b c", "d")));
    assertThat(cli.run("keys", "--table", "t", "--max-size", 1).succeeded().out()).isEqualTo("a\n");
    Outcome none = cli.run("keys", "--table", "t", "--skip-columns", "a,d").succeeded();
    assertThat(none.out()).isEmpty();
    assertThat(none.err()).contains("no key", "equal in every column");
    assertThat(cli.run("keys", "--table", "t", "--where", "1 = 0").succeeded().out())
        .isEqualTo("{}\n");
    assertThat(cli.run("keys", "--table", "t", "--max-results", 1).failedWith(3))
        .contains("--max-size");
    assertThat(cli.run("keys", "--table", "t", "--columns", "z").failedWith(2))
        .contains("no column \"z\"");
    assertThat(cli.run("keys", "--table", "missing").failedWith(2)).contains("missing");
  }

  @Test
  void explainRetracesThePapersSteps(@TempDir Path folder) throws IOException {
    Path order = folder.resolve("order.txt");
    Files.writeString(order, lines("13679 123567 24589 12579 34678 124578 4789"));
    assertThat(explain(TABLE_4, "--min-count", 2, "--known-facets", order).succeeded().out())
        .containsSubsequence(
            "F1 = 13679",
            "complement    2458\n",
            "F2 = 123567",
            "not minimal   24 (holds 4) 28 (holds 8) 45 (holds 4) 58 (holds 8)\n",
            "generators    4 8 29 59\n",
            "infrequent    239 269 359 569\n",
            "F6 = 124578",
            "generators    479 789\n",
            "infrequent    1479 1789 2479 2789 3479 3789 4579 4679 5789 6789\n",
            "generators    none\n",
            "7 facets, and 173 frequent itemsets");
  }

  @Test
  void explainDrawsTable2() {
    String numbers = "1 2 3 4 ,5 6 7 8 ,9 10 11 12 ,13 14 15 16 ";
    StringBuilder table1 = new StringBuilder();
    for (String block : numbers.split(",", -1)) {
      table1.append(numbers.replace(block, "").replace(",", "")).append('\n');
    }
    assertThat(explain(table1.toString().repeat(2), "--min-support", "25%").succeeded().out())
        .contains("{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}", "14,911 frequent itemsets in 4 rows")
        .containsPattern("F4 +(0 +){4}(e1 +){4}(e2 +){4}(e3 +){4}3,375");
  }

  @Test
  void explainRefusesALargeRunBeforePrintingAndRepeatsItselfForASeed() {
    Outcome large = explain(lines("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNO"), "--min-count", 1);
    assertThat(large.failedWith(3)).contains("40 frequent items");
    assertThat(large.out()).isEmpty();
    assertThat(explain(TABLE_4).failedWith(2)).contains("--min-count");
    assertThat(explain(TABLE_4, "--min-count", 7).succeeded().out()).contains("no facets");
    assertThat(explain(TABLE_4, "--min-count", 2, "--seed", 1).succeeded().out())
        .isEqualTo(explain(TABLE_4, "--min-count", 2, "--seed", 1).out())
        .isNotEqualTo(explain(TABLE_4, "--min-count", 2, "--seed", 2).out())
        .contains("173 frequent itemsets");
  }

  private static Outcome explain(String transactions, Object... options) {
    return given(transactions).run("explain", "--file", "-", "--layout", "fimi", List.of(options));
  }

  private static Cli given(String input) {
    return Cli.bare().reading(input.getBytes(UTF_8));
  }

  /** The paper's shorthand as a file: a line for each word, an item for each character. */
  private static String lines(String words) {
    return words.replace(' ', '\n').replaceAll("\\w", "$0 ") + "\n";
  }
}
