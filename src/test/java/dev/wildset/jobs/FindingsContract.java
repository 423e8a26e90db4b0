package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteFindings;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.ExactFisher;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The findings of a run, from the source to the views and commands. */
abstract class FindingsContract extends OnDatabase {
  private static final SetFamily DATA =
      BruteFindings.ranked(
          BruteFindings.planted(
              RandomData.seeded(5),
              10,
              150,
              0.1,
              List.of(ItemSet.of(0, 1, 2, 3), ItemSet.of(3, 4, 5), ItemSet.of(6, 7)),
              0.2));

  FindingsContract(TestDatabase database) {
    super(database);
  }

  @ParameterizedTest
  @CsvSource({"memory,,99", "bitmap,,99", "tidlist,,99", "memory,,2", "memory,,1", "tidlist,2,99"})
  void pairsAndBundlesAgreeWithBruteForce(String engine, Integer containing, int maxSize)
      throws IOException {
    String job = "found " + engine + containing + maxSize;
    Scope scope = new Scope(containing == null ? ItemSet.EMPTY : ItemSet.of(containing), maxSize);
    List<Object> only = containing == null ? List.of() : List.of("--containing", containing);
    mineData(job, "--engine", engine, "--max-size", maxSize, only).succeeded();

    List<List<Object>> bundles = new ArrayList<>();
    for (var bundle : BruteFindings.bundles(DATA, 4, scope)) {
      List<String> items = bundle.items().stream().mapToObj(String::valueOf).toList();
      bundles.add(
          List.of(
              bundles.size() + 1,
              items,
              items.size(),
              bundle.count(),
              bundle.count() / 150.0,
              bundle.lift(),
              bundle.pValue()));
    }
    assertThat(bundles.isEmpty()).isEqualTo(maxSize == 1);
    assertRows(
        "rank, items, size, count, support, lift, p_value from wildset.bundles where job = ? order by rank",
        job,
        bundles);
    assertRows(
        "item, other, count, support, confidence, lift, leverage, p_value from wildset.pairs where job = ? order by item, other",
        job,
        pairs(scope));
    assertThat(view("jobs", "findings_note", job)).containsExactly("null");
  }

  @Test
  void theSummaryLeadsWithTheBundlesAndSoDoesShow() throws IOException {
    String summary = mineData("summary").succeeded().out();

    for (String text : List.of(summary, cli.run("show", "summary").succeeded().out())) {
      assertThat(text)
          .containsSubsequence(
              "Bundles", "times as often as expected", "itemsets in", "wildset.bundles");
    }
  }

  @Test
  void aFewHugeBasketsGetAWarningOnEveryEngine() throws IOException {
    List<String> lines = new ArrayList<>(Collections.nCopies(99, "1 2"));
    lines.add(IntStream.range(0, 40).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
    Path file = Files.write(folder.resolve("huge.dat"), lines);

    for (String engine : List.of("memory", "tidlist")) {
      assertThat(
              mine("huge", "--file", file, "--min-count", 2, "--engine", engine).succeeded().err())
          .contains("Only 1 of the 100 transactions", "89% of all pairs", "--max-basket-size 39");
    }
  }

  @Test
  void pairsThatAreTooManyAreLeftOutWithANote() throws IOException {
    String line =
        IntStream.range(0, 3200).mapToObj(String::valueOf).collect(Collectors.joining(" "));
    Path file = Files.write(folder.resolve("long.dat"), List.of(line));

    Map<String, Object> json =
        mine("long", "--file", file, "--min-count", 1, "--json").succeeded().json();

    assertThat(json).containsEntry("facets", 1L);
    assertThat(view("pairs", "item", "long")).isEmpty();
    assertThat(view("jobs", "findings_note", "long"))
        .containsExactly((String) json.get("findings_note"));
    assertThat((String) json.get("findings_note"))
        .contains("Pairs were left out: there are 5,118,400");
  }

  private Outcome mineData(String job, Object... options) throws IOException {
    List<String> lines = new ArrayList<>(List.of("t,i"));
    for (int t = 0; t < DATA.size(); t++) {
      lines.add(t + ",");
      for (int item : DATA.get(t).toArray()) {
        lines.add(t + "," + item);
      }
    }
    Path file = Files.write(folder.resolve("data.csv"), lines);
    List<Object> all =
        new ArrayList<>(List.of("--file", file, "--tid=t", "--item=i", "--min-count=4"));
    for (Object option : options) {
      all.addAll(option instanceof List<?> many ? many : List.of(option));
    }
    return mine(job, all);
  }

  private static List<List<Object>> pairs(Scope scope) {
    List<List<Object>> rows = new ArrayList<>();
    int[] counts = DATA.itemCounts();
    for (int item = 0; item < counts.length; item++) {
      for (int other = 0; other < counts.length; other++) {
        ItemSet pair = ItemSet.of(item, other);
        int count = BruteForce.count(DATA, pair);
        double expected = counts[item] * counts[other] / 150.0;
        if (item != other && count >= 4 && BruteForce.isIn(scope, pair)) {
          rows.add(
              List.of(
                  "" + item,
                  "" + other,
                  count,
                  count / 150.0,
                  (double) count / counts[item],
                  count / expected,
                  (count - expected) / 150,
                  ExactFisher.pValue(count, counts[item], counts[other], 150)));
        }
      }
    }
    return rows;
  }

  private void assertRows(String query, String job, List<List<Object>> expected) {
    assertThat(database.rows("select " + query, job))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(b), Double.class)
        .isEqualTo(expected);
  }
}
