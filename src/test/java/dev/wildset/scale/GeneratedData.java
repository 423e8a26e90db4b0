package dev.wildset.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded transactions with too many facets to be held back, and the answers for them. */
enum GeneratedData {
  /** Few items, each in 30% to 70% of the transactions, so the search works on bitmaps. */
  DENSE(28, 500, 22, item -> 0.3 + 0.4 * item / 28),

  /** Many items, most of them rare, so the search starts on lists. */
  SPARSE(400, 6000, 4, item -> 2.0 / (item + 8));

  /** A search holds back up to this many facets, and packs them longest first. */
  static final int ALWAYS_HELD = 16_384;

  private static final int BUNDLES = 10;
  private static final int BUNDLE_SIZE = 9;

  final List<List<String>> transactions = new ArrayList<>();
  final int minCount;
  private SimpleMiner expected;

  /** Items occur independently, but for a few frequent bundles, which give long facets. */
  GeneratedData(int items, int size, int minCount, IntToDoubleFunction chance) {
    this.minCount = minCount;
    Random random = new Random(items);
    List<List<Integer>> bundles =
        Stream.generate(() -> random.ints(BUNDLE_SIZE, 0, items).boxed().toList())
            .limit(BUNDLES)
            .toList();
    for (int t = 0; t < size; t++) {
      List<Integer> bundle = t < BUNDLES * minCount ? bundles.get(t % BUNDLES) : List.of();
      double scale = bundle.isEmpty() ? 1 : 0.6;
      transactions.add(
          IntStream.range(0, items)
              .filter(
                  i -> bundle.contains(i) || random.nextDouble() < scale * chance.applyAsDouble(i))
              .mapToObj(Integer::toString)
              .toList());
    }
    transactions.removeIf(List::isEmpty);
  }

  SimpleMiner expected() {
    if (expected == null) {
      expected = new SimpleMiner(transactions, minCount);
    }
    return expected;
  }

  /** Fills the table {@code sales}, and returns the arguments that mine it as the job {@code j}. */
  List<String> load(TestDatabase database, Path folder) throws IOException {
    Cli.on(database.url()).run("import", write(folder, transactions), "--into=sales").succeeded();
    return List.of(
        "mine", "--name=j", "--table=sales", "--tid=tid", "--item=item", "--min-count=" + minCount);
  }

  /** Writes a FIMI file. */
  static Path write(Path folder, List<? extends Collection<String>> sets) throws IOException {
    return Files.write(
        folder.resolve("sets.dat"), sets.stream().map(set -> String.join(" ", set)).toList());
  }

  /** Asserts that the views hold the right facets, counts and totals, and each itemset once. */
  void assertStoredIn(TestDatabase database) {
    assertSame(counted(database, "select items, count from wildset.facets"), expected().facets());
    assertThat(database.lines("select itemsets from wildset.size_counts order by size"))
        .isEqualTo(expected().countsBySize().stream().map(String::valueOf).toList());
    assertThat(database.number("select itemsets from wildset.jobs"))
        .isEqualTo(expected().frequent().size());

    Map<Object, SortedMap<Object, List<String>>> groupsByRow = new HashMap<>();
    String groups = "select row_id, group_no, item from wildset.row_items where role = 'any_of'";
    for (List<Object> member : database.rows(groups)) {
      groupsByRow
          .computeIfAbsent(member.get(0), row -> new TreeMap<>())
          .computeIfAbsent(member.get(1), group -> new ArrayList<>())
          .add((String) member.get(2));
    }
    assertThat(groupsByRow).isNotEmpty();
    List<List<String>> itemsets = new ArrayList<>();
    String rows = "select row_id, required, optional, itemsets from wildset.compressed_rows";
    for (List<Object> row : database.rows(rows)) {
      List<List<String>> sets =
          BruteForce.expand(
              names(row.get(1)),
              names(row.get(2)),
              List.copyOf(groupsByRow.getOrDefault(row.get(0), new TreeMap<>()).values()));
      assertThat(((Number) row.get(3)).intValue()).isEqualTo(sets.size());
      itemsets.addAll(sets);
    }
    assertEachItemsetOnce(itemsets);
  }

  void assertEachItemsetOnce(List<List<String>> itemsets) {
    Map<List<String>, Integer> times = new HashMap<>();
    itemsets.forEach(set -> times.merge(set.stream().sorted().toList(), 1, Integer::sum));
    Map<List<String>, Integer> once = new HashMap<>(expected().frequent());
    once.replaceAll((set, count) -> 1);
    assertSame(times, once);
  }

  /** The rows of a query for items and a count. */
  static Map<List<String>, Integer> counted(TestDatabase database, String sql) {
    Map<List<String>, Integer> counts = new HashMap<>();
    List<List<Object>> rows = database.rows(sql);
    rows.forEach(row -> counts.put(names(row.get(0)), (Integer) row.get(1)));
    assertThat(counts.size()).as("distinct rows of: %s", sql).isEqualTo(rows.size());
    return counts;
  }

  /** Compares large maps, and shows only the first differences. */
  static void assertSame(Map<List<String>, Integer> actual, Map<List<String>, Integer> expected) {
    assertThat(firstNotIn(actual, expected)).as("missing").isEmpty();
    assertThat(firstNotIn(expected, actual)).as("unexpected").isEmpty();
  }

  private static <K, V> List<Map.Entry<K, V>> firstNotIn(Map<K, V> map, Map<K, V> entries) {
    return entries.entrySet().stream().filter(e -> !map.entrySet().contains(e)).limit(5).toList();
  }

  private static List<String> names(Object array) {
    return ((List<?>) array).stream().map(String.class::cast).toList();
  }
}
