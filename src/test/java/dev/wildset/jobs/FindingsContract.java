package dev.wildset.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wildset.api.StoredResult;
import dev.wildset.api.Wildset;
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
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
  void aFewHugeBasketsGetAWarningOnEveryEngineUnlessTheirSizeIsLimited() throws IOException {
    List<String> lines = new ArrayList<>(Collections.nCopies(99, "1 2"));
    lines.add(IntStream.range(0, 40).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
    Path file = Files.write(folder.resolve("huge.dat"), lines);

    for (String engine : List.of("memory", "tidlist")) {
      assertThat(
              mine("huge", "--file", file, "--min-count", 2, "--engine", engine).succeeded().err())
          .contains("Only 1 of the 100 transactions", "89% of all pairs", "--max-basket-size 39");
    }
    assertThat(
            mine("huge", "--file", file, "--min-count", 2, "--max-basket-size", 40)
                .succeeded()
                .err())
        .doesNotContain("of all pairs");
  }

  @Test
  void everyEngineSuggestsTheSameWhateverTheThreshold() throws IOException {
    Set<Object> answers = new HashSet<>();
    for (String options :
        List.of(
            "--engine=memory",
            "--engine=tidlist",
            "--engine=bitmap",
            "--max-size=1",
            "--containing=2")) {
      mineData("same", options).succeeded();
      answers.add(suggest("same", "1", "5", "7"));
    }
    assertThat(answers).hasSize(1);
  }

  @Test
  void suggestionsAddUpTheWeightsOfABasketAndNameTheStrongest() throws IOException {
    mineData("sums").succeeded();
    Map<Object, Double> sums = new HashMap<>();
    Map<Object, Map<String, Object>> strongest = new HashMap<>();
    for (String item : List.of("1", "5", "7")) {
      for (Map<String, Object> row : suggest("sums", item)) {
        sums.merge(row.get("item"), score(row), Double::sum);
        strongest.merge(row.get("item"), row, (a, b) -> score(b) > score(a) ? b : a);
      }
    }

    List<Map<String, Object>> all = suggest("sums", "7", "1", "5", "1");

    assertThat(all)
        .extracting(row -> row.get("item"))
        .containsExactlyInAnyOrder("0", "2", "3", "4", "6", "8", "9");
    assertThat(all).isSortedAccordingTo(Comparator.comparingDouble(row -> -score(row)));
    for (Map<String, Object> row : all) {
      assertThat(score(row)).isCloseTo(sums.get(row.get("item")), within(1e-9));
      assertThat(row.get("because")).isEqualTo(strongest.get(row.get("item")).get("because"));
    }
    assertThat(suggest("sums", "7", "1", "5", "--max-rows=2")).isEqualTo(all.subList(0, 2));
  }

  @Test
  void aBasketThatNobodyHasBoughtGetsThePartnersOfItsItemsAndThenTheCommonest() throws IOException {
    String baskets =
        "yogurt,milk\n".repeat(6)
            + "yogurt\n".repeat(2)
            + "coffee,sugar\n".repeat(4)
            + "coffee\npear\npear,milk\npear,bread\n";
    Path file = Files.writeString(folder.resolve("suggest.csv"), baskets);
    mine("new", "--file", file, "--layout=baskets", "--no-header", "--min-count=2").succeeded();

    assertThat(suggest("new", "yogurt", "coffee", "pear"))
        .extracting(row -> row.get("item") + " " + row.get("because"))
        .containsExactly("milk yogurt", "sugar coffee", "bread pear");
    assertThat(suggest("new", "coffee", "caviar"))
        .extracting(row -> row.get("item") + " " + row.get("because"))
        .containsExactly("sugar coffee", "yogurt null", "milk null", "pear null", "bread null");
    assertThat(suggest("new", "--max-rows=1"))
        .extracting(row -> row.get("item"))
        .containsExactly("yogurt");
  }

  @Test
  void commandsExportsAndTheJavaApiShowWhatTheViewsHold() throws IOException {
    mineData("all").succeeded();
    List<Map<String, Object>> bundles = listed("bundles", "bundles", "all");
    List<Map<String, Object>> pairs = listed("pairs", "pairs", "all", "--max-rows=99");

    assertThat(bundles)
        .extracting(row -> row.get("items") + " | " + row.get("count"))
        .containsExactlyElementsOf(
            database.lines(
                "select items, count from wildset.bundles where job = 'all' order by rank"));
    assertThat(pairs)
        .hasSize(view("pairs", "item", "all").size() / 2)
        .isSortedAccordingTo(
            Comparator.comparingDouble(row -> -((Number) row.get("leverage")).doubleValue()));
    assertThat(listed("pairs", "pairs", "all", "2").get(0))
        .containsEntry("item", "2")
        .containsEntry("other", "5");
    assertThat(cli.run("export", "all", "pairs").succeeded().out())
        .hasLineCount(2 * pairs.size() + 1);
    assertThat(cli.run("export", "all", "bundles", "--format=fimi").succeeded().out())
        .startsWith("0 1 3 4\n");
    try (Wildset wildset = Wildset.open(database.url(), "wildset")) {
      StoredResult result = wildset.result("all");
      assertThat(result.bundles())
          .map(bundle -> (Object) bundle.items())
          .isEqualTo(bundles.stream().map(row -> row.get("items")).toList());
      assertThat(result.pairs(1).get(0).pValue())
          .isEqualTo(((Number) pairs.get(0).get("p_value")).doubleValue());
      assertThat(result.pairs("2", 1)).map(StoredResult.Pair::other).containsExactly("5");
      assertThat(result.suggest(List.of("2"), 1).get(0).item()).isEqualTo("5");
      assertThat(result.findingsNote()).isEmpty();
    }
  }

  @Test
  void aJobWithoutFindingsHasNoneAndSaysWhy() throws IOException {
    assertThat(mineData("bare", "--no-findings").succeeded().out())
        .contains("largest facets")
        .doesNotContain("Bundles");

    for (String command : List.of("pairs", "bundles", "suggest")) {
      Outcome outcome = cli.run(command, "bare").succeeded();
      assertThat(outcome.out()).hasLineCount(1);
      assertThat(outcome.err()).contains("--no-findings");
    }
  }

  private List<Map<String, Object>> suggest(String job, String... basket) {
    return listed("suggestions", "suggest", job, List.of(basket));
  }

  @SuppressWarnings("unchecked")
  private List<Map<String, Object>> listed(String field, Object... command) {
    List<Object> words = new ArrayList<>();
    for (Object word : command) {
      words.addAll(word instanceof List<?> many ? many : List.of(word));
    }
    return (List<Map<String, Object>>) cli.run(words, "--json").succeeded().json().get(field);
  }

  private static double score(Map<String, Object> row) {
    return ((Number) row.get("score")).doubleValue();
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
