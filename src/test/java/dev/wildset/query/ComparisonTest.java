package dev.wildset.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wildset.api.StoredResult;
import dev.wildset.api.Wildset;
import dev.wildset.core.findings.Fisher;
import dev.wildset.testing.Cli;
import dev.wildset.testing.ExactFisher;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ComparisonTest {
  private static final List<String> NAMES = List.of("Z", "a", "b'", "c", "d", "e", "é", "茶");
  private static final TestDatabase POSTGRES = TestDatabase.postgres();
  private static final TestDatabase H2 = new TestDatabase("jdbc:h2:mem:compare;DB_CLOSE_DELAY=-1");

  /** What one result was mined from. */
  private record Side(List<Set<String>> baskets, int minCount) {
    /** Three neighbouring items are planted together, and one item never occurs. */
    static Side random(int seed, int transactions, int minCount) {
      Random random = RandomData.seeded(seed);
      double[] chance = random.doubles(NAMES.size()).map(x -> 0.4 * Math.pow(x, 3)).toArray();
      chance[(seed + 5) % NAMES.size()] = 0;
      List<Set<String>> baskets = new ArrayList<>();
      for (int t = 0; t < transactions; t++) {
        Set<String> basket = new TreeSet<>(Set.of("bag"));
        NAMES.stream()
            .filter(n -> random.nextDouble() < chance[NAMES.indexOf(n)])
            .forEach(basket::add);
        if (random.nextInt(8) == 0) {
          basket.addAll(NAMES.subList(seed % 5, seed % 5 + 3));
        }
        baskets.add(basket);
      }
      return new Side(baskets, minCount);
    }

    int count(List<?> items) {
      return (int) baskets.stream().filter(basket -> basket.containsAll(items)).count();
    }

    /** Mines the job, and returns the itemsets that it brings to a comparison. */
    Set<Object> mine(TestDatabase database, String job, String... options) {
      String lines = baskets.stream().map(b -> String.join(" ", b) + "\n").collect(joining());
      Cli.on(database.url())
          .reading(lines.getBytes(UTF_8))
          .run(
              "mine",
              "--name",
              job,
              "--file=-",
              "--layout=fimi",
              "--min-count",
              minCount,
              List.of(options))
          .succeeded();
      Set<Object> sets = new HashSet<>();
      List<String> all = Stream.concat(NAMES.stream(), Stream.of("bag")).toList();
      for (String first : all) {
        all.stream()
            .map(second -> List.copyOf(new TreeSet<>(List.of(first, second))))
            .filter(set -> count(set) >= minCount)
            .forEach(sets::add);
      }
      database.rows("select items from wildset.bundles where job = ?", job).forEach(sets::addAll);
      return sets;
    }
  }

  static List<TestDatabase> databases() {
    return List.of(H2, POSTGRES);
  }

  @ParameterizedTest
  @MethodSource("databases")
  void aResultAndItsPredecessorHaveTrueCountsOnBothSides(TestDatabase database) {
    Side old = Side.random(0, 200, 12);
    Set<Object> oldSets = old.mine(database, "shop");
    for (int seed = 1; seed <= 4; seed++) {
      // One side spans two chunks of the vertical layout, and one has no stored pairs.
      Side side = seed == 2 ? Side.random(seed, 8400, 500) : Side.random(seed, 60 * seed, 2 + seed);
      Set<Object> sets = side.mine(database, "shop", "--no-findings=" + (seed == 3));
      assertTrueCounts(
          Cli.on(database.url()).run("compare", "shop", "--json"), side, old, sets, oldSets);
      old = side;
      oldSets = sets;
    }
  }

  @Test
  void theCommandNamesTheOtherSideAndCountsTheDifferencesBeyondChance() {
    Side tea = new Side(Collections.nCopies(20, Set.of("a")), 2);
    tea.mine(H2, "month");
    tea.mine(H2, "month");
    assertThat(Cli.on(H2.url()).run("compare", "month").succeeded().out())
        .contains("is the previous result of month. Chance can explain every difference.");
    new Side(Collections.nCopies(20, Set.of("c")), 2).mine(H2, "next");
    assertThat(Cli.on(H2.url()).run("compare", "month", "next").succeeded().out())
        .contains("is next. Chance cannot explain the first 2 rows, with p-values below 0.025.");
  }

  @Test
  void theReaderRoleAndTheJavaApiCompareTwoJobs() {
    Side one = Side.random(5, 300, 10);
    Side other = Side.random(6, 100, 10);
    Set<Object> sets = one.mine(POSTGRES, "one");
    Set<Object> otherSets = other.mine(POSTGRES, "other");
    POSTGRES.execute("create role comparer login", "call wildset.grant_reader('comparer')");
    String url = POSTGRES.url().replace("user=postgres", "user=comparer");
    assertTrueCounts(
        Cli.on(url).run("compare", "one", "other", "--json"), one, other, sets, otherSets);
    assertThat(Cli.on(url).run("compare", "one", "other", "--max-rows=3").succeeded().out())
        .contains("other support", "These are 3 of");
    try (Wildset wildset = Wildset.open(url, "wildset")) {
      List<StoredResult.Difference> rows = wildset.result("one").compare("other");
      assertThat(rows).isNotEmpty();
      for (StoredResult.Difference row : rows) {
        assertThat(row.otherCount()).isEqualTo(other.count(row.items()));
        assertThat(row.growth().isEmpty()).isEqualTo(row.otherCount() == 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("databases")
  void aSideWithoutTrueCountsIsRefused(TestDatabase database) {
    Cli cli = Cli.on(database.url());
    Side side = Side.random(1, 20, 2);
    cli.reading("a b\n".getBytes(UTF_8)).run("compress", "--name=given", "--file=-").succeeded();
    side.mine(database, "folded", "--fold");
    assertThat(cli.run("compare", "folded").failedWith(2)).contains("No previous result", "--keep");
    assertThat(cli.run("compare", "folded", "given").failedWith(2)).contains("no transactions");
    assertThat(cli.run("compare", "given", "folded").failedWith(2)).contains("no transactions");
    assertThat(cli.run("compare", "folded", "givn").failedWith(2)).contains("Did you mean given?");
    side.mine(database, "given");
    assertThat(cli.run("compare", "given").failedWith(2)).contains("previous", "no transactions");
    assertThat(cli.run("compare", "given", "folded").failedWith(2)).contains("--fold");
  }

  @Test
  void twoSidedPValuesAreExactInJavaAndInSql() {
    Side.random(1, 5, 2).mine(POSTGRES, "any");
    Random random = RandomData.seeded(1);
    List<int[]> tables =
        new ArrayList<>(List.of(new int[] {0, 0, 3, 5}, new int[] {0, 900, 900, 900}));
    for (int i = 0; i < 300; i++) {
      int size = 1 + random.nextInt(i % 10 == 0 ? 700 : 12);
      int otherSize = i % 3 == 0 ? size : 1 + random.nextInt(2 * size);
      tables.add(
          new int[] {random.nextInt(size + 1), size, random.nextInt(otherSize + 1), otherSize});
    }
    String calls =
        tables.stream()
            .map(t -> "wildset.stored_fisher(" + t[0] + "," + t[1] + "," + t[2] + "," + t[3] + ")")
            .collect(joining(", "));
    List<Object> inSql = POSTGRES.rows("select " + calls).get(0);
    for (int i = 0; i < tables.size(); i++) {
      int[] t = tables.get(i);
      double exact = ExactFisher.twoSided(t[0], t[0] + t[2], t[1], t[1] + t[3]);
      assertClose(Fisher.twoSidedPValue(t[0], t[0] + t[2], t[1], t[1] + t[3]), exact);
      assertClose(inSql.get(i), exact);
    }
  }

  @SuppressWarnings("unchecked")
  private static void assertTrueCounts(
      Cli.Outcome outcome, Side one, Side other, Set<Object> sets, Set<Object> otherSets) {
    var rows = (List<Map<String, Object>>) outcome.succeeded().json().get("itemsets");
    assertThat(rows.stream().map(row -> row.get("items")))
        .containsExactlyInAnyOrder(
            Stream.concat(sets.stream(), otherSets.stream()).distinct().toArray());
    assertThat(rows.stream().map(row -> (double) row.get("p_value"))).isSorted();
    int size = one.baskets().size();
    int otherSize = other.baskets().size();
    for (Map<String, Object> row : rows) {
      int count = one.count((List<?>) row.get("items"));
      int otherCount = other.count((List<?>) row.get("items"));
      assertThat(row)
          .containsEntry("count", (long) count)
          .containsEntry("other_count", (long) otherCount);
      assertClose(row.get("support"), (double) count / size);
      assertClose(row.get("other_support"), (double) otherCount / otherSize);
      if (otherCount == 0) {
        assertThat(row).containsEntry("growth", null);
      } else {
        assertClose(row.get("growth"), (double) count * otherSize / size / otherCount);
      }
      assertClose(
          row.get("p_value"),
          Fisher.twoSidedPValue(count, count + otherCount, size, size + otherSize));
    }
  }

  private static void assertClose(Object actual, double expected) {
    assertThat((double) actual).isCloseTo(expected, within(1e-9 * expected + 1e-305));
  }
}
