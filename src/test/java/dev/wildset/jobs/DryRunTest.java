package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.Paper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thresholds, refusals, budgets and resuming, none of which needs a database. */
class DryRunTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0.07,7", "7%,7", "0.071,8", "7e-2,7", ".001,1", "1,100", "100%,100", "0.5 %,1"})
  void theCountIsTheCeilingOfSupportTimesTotal(String support, long count) {
    assertThat(summary(Baskets.of(folder, "ab*7 c*93"), "--min-support", support))
        .containsEntry("min_count", count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --min-support 0                     | --min-count 1
          --min-support 2                     | --min-support 2% or --min-count 2?
          --min-support 1.5                   | --min-support 1.5%?
          --min-support -1                    | above 0
          --min-support NaN                   | "NaN" is not
          --min-support 101%                  | at most 1
          --min-support 1e-999999999          | is not
          --min-count 0                       | from 1
          --min-count 0.5                     | --min-support 0.5
          --min-count 99999999999             | whole number
          --top 0                             | --top
          --min-count 2 --top 5               | Give one
          --threads 0                         | --threads
          --engine fast                       | auto, memory, bitmap, tidlist or spark
          --also rule                         | closed, keys, border and rules
          --min-confidence 0.5                | Add --also rules
          --also rules --min-confidence 80    | --min-confidence is a fraction from 0 to 1
          --also rules --lhs a --rhs a        | both sides
          --also rules --max-rule-length 1    | --max-rule-length 1 leaves no room
          --also rules --max-rhs 0            | --max-rhs
          --max-seconds 0                     | above 0
          --max-results 5                     | --max-facets
          --containing aa                     | Did you mean "a"?
          --containing a --exclude a          | leaves out
          --known-facets x --engine bitmap    | in memory
          --known-facets missing.txt          | missing.txt
          --save-facets no/such/folder/x      | missing or read-only
          --report x.html                     | --dry-run
          --name a/b                          | slash
          """)
  void aSenselessRequestIsRefusedWithTheWayOut(String options, String message) {
    Outcome run = dryRun(Baskets.of(folder, "ab*2"), (Object[]) options.split(" ", -1));
    assertThat(run.failedWith(2)).contains(message).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void onlyADryRunNeedsNoName() {
    assertThat(Cli.bare().run("mine", "--file", Baskets.of(folder, "a")).failedWith(2))
        .contains("--name");
  }

  @Test
  void topPicksTheHighestCountThatLeavesEnoughSetsOfTwoOrMoreItems() {
    SetFamily table = Paper.TABLE_4;
    Path file = Baskets.of(folder, table);
    List<Integer> counts =
        BruteForce.subsets(ItemSet.range(table.universe())).stream()
            .filter(set -> set.size() >= 2)
            .map(set -> BruteForce.count(table, set))
            .sorted((a, b) -> b - a)
            .toList();
    for (int k : new int[] {1, 10, 49, 50, 163, 164}) {
      assertThat(summary(file, "--top", k)).containsEntry("min_count", (long) counts.get(k - 1));
    }
  }

  @Test
  void withoutAThresholdTheSummarySaysWhatTop1000Chose() {
    Outcome run = dryRun(Baskets.of(folder, Paper.TABLE_1)).succeeded();
    assertThat(run.out()).contains("count 4 of 8 transactions (50%), chosen by --top 1000");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theSummaryForPeopleNamesTheLargestFacetsFirst() {
    assertThat(dryRun(Baskets.of(folder, "z*5 xy*2 abc*3"), "--min-count", 2).succeeded().out())
        .contains("12 itemsets in 3 rows, from 3 facets")
        .containsSubsequence("3", "30%", "a, b, c", "x, y", "50%", "z", "stored nothing");
  }

  @Test
  void anEmptySourceIsASuccessThatSaysWhy() {
    assertThat(summary(Baskets.write(folder, ".dat", "")))
        .containsEntry("facets", 0L)
        .containsEntry("itemsets", "0")
        .hasEntrySatisfying("message", m -> assertThat((String) m).contains("no transactions"));
  }

  @Test
  void namedItemsAreFoldedLikeTheData() {
    Path file = Baskets.write(folder, ".dat", "Tea jam\ntea\n");
    assertThat(summary(file, "--fold", "--containing", "TEA", "--min-count", 2))
        .containsEntry("itemsets", "1");
  }

  @Test
  void exactlyMaxFacetsIsWithinTheBudget() {
    Path file = Baskets.of(folder, Paper.TABLE_4);
    dryRun(file, "--min-count", 2, "--max-facets", 7).succeeded();
    dryRun(file, "--min-count", 2, "--max-facets", 6).failedWith(3);
  }

  @Test
  void aRunThatReachedItsBudgetGoesOnFromTheSavedFacets() throws IOException {
    Path file = Baskets.of(folder, Paper.TABLE_4);
    Path saved = Files.createDirectory(folder.resolve("saved")).resolve("facets.txt");
    Outcome stopped = dryRun(file, "--min-count", 2, "--max-facets", 4, "--save-facets", saved);
    assertThat(stopped.failedWith(3)).contains("The 4 facets found so far", "--known-facets");
    List<String> four = Files.readAllLines(saved);

    dryRun(
            file,
            "--min-count",
            2,
            "--max-facets",
            2,
            "--known-facets",
            saved,
            "--save-facets",
            saved)
        .failedWith(3);
    assertThat(summary(file, "--min-count", 2, "--known-facets", saved, "--save-facets", saved))
        .containsEntry("facets", 7L)
        .containsEntry("itemsets", "173");
    assertThat(Files.readAllLines(saved)).hasSize(4).isEqualTo(four);
    assertThat(saved.getParent().toFile().list()).containsExactly("facets.txt");
  }

  @ParameterizedTest
  @CsvSource({"4 7 8,still frequent", "1 2 3 4,not frequent", "4 tea,\"tea\""})
  void aKnownSetThatIsNoFacetIsRefusedWithItsLine(String set, String reason) {
    Path known = Baskets.write(folder, ".txt", "4 7 8 9\n" + set + "\n");
    Outcome run =
        dryRun(Baskets.of(folder, Paper.TABLE_4), "--min-count", 2, "--known-facets", known);
    assertThat(run.failedWith(2)).contains("line 2", reason);
  }

  @Test
  void anEngineInTheDatabaseGetsATemporaryOne() {
    // The README's first command may have left this file here.
    File results = new File("wildset.mv.db");
    long before = results.lastModified();
    Path file = Baskets.of(folder, Paper.TABLE_4);
    assertThat(summary(file, "--min-count", 2, "--engine", "bitmap"))
        .containsEntry("engine", "bitmap")
        .containsEntry("itemsets", "173")
        .containsKey("statements");
    assertThat(results.lastModified()).isEqualTo(before);
  }

  private static Outcome dryRun(Path file, Object... options) {
    return Cli.bare().run("mine", "--dry-run", "--file", file, List.of(options));
  }

  private static Map<String, Object> summary(Path file, Object... options) {
    return Cli.bare()
        .run("mine", "--dry-run", "--json", "--file", file, List.of(options))
        .succeeded()
        .json();
  }
}
