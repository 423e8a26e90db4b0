package dev.wildset.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Transactions to learn from, and test baskets of which one item each is hidden at random. Items
 * have the numbers that they have in training, and an item that is new in a test basket is dropped.
 *
 * @param hidden for each test basket its hidden item, or -1 if training has never seen that
 */
record HeldOutBaskets(SetFamily training, List<ItemSet> baskets, List<Integer> hidden) {
  private static final String FIRST_TEST_DAY = "2011-11-10";

  /** OnlineRetail is tested on its last month, and any other file on every tenth transaction. */
  static HeldOutBaskets read(Path file) throws IOException {
    Map<Object, Set<String>> training = new LinkedHashMap<>();
    Map<Object, Set<String>> test = new LinkedHashMap<>();
    if (file.endsWith("OnlineRetail.csv")) {
      try (CsvReader<NamedCsvRecord> lines = CsvReader.builder().ofNamedCsvRecord(file)) {
        for (NamedCsvRecord line : lines) {
          if (isSale(line)) {
            (line.getField("InvoiceDate").compareTo(FIRST_TEST_DAY) < 0 ? training : test)
                .computeIfAbsent(line.getField("InvoiceNo"), invoice -> new TreeSet<>())
                .add(line.getField("StockCode").toUpperCase(Locale.ROOT));
          }
        }
      }
    } else {
      String separator = file.toString().endsWith(".csv") ? "," : " +";
      List<String> lines = Files.readAllLines(file);
      for (int t = 0; t < lines.size(); t++) {
        (t % 10 == 9 ? test : training)
            .put(t, new TreeSet<>(List.of(lines.get(t).strip().split(separator, -1))));
      }
    }
    return hide(Dataset.of(training.values()), test.values());
  }

  private static boolean isSale(NamedCsvRecord line) {
    return Double.parseDouble(line.getField("Quantity")) > 0
        && Double.parseDouble(line.getField("UnitPrice")) > 0
        && !line.getField("InvoiceNo").startsWith("C")
        && Character.isDigit(line.getField("StockCode").charAt(0));
  }

  /** Goes through the test baskets as often as it takes to have 4,000 cases. */
  private static HeldOutBaskets hide(Dataset training, Iterable<Set<String>> test) {
    Map<String, Integer> numbers = new HashMap<>();
    training.itemNames().forEach(name -> numbers.put(name, numbers.size()));
    List<ItemSet> baskets = new ArrayList<>();
    List<Integer> hidden = new ArrayList<>();
    Random random = new Random(1);
    while (baskets.size() < SuggestBenchmark.TIMED_BASKETS) {
      for (Set<String> names : test) {
        List<Integer> items = new ArrayList<>();
        names.forEach(name -> items.add(numbers.getOrDefault(name, -1)));
        if (items.size() >= 2) {
          hidden.add(items.remove(random.nextInt(items.size())));
          baskets.add(ItemSet.of(items.stream().mapToInt(i -> i).filter(i -> i >= 0).toArray()));
        }
      }
    }
    return new HeldOutBaskets(training.transactions(), baskets, hidden);
  }

  /** The percentage of test baskets whose hidden item is among the first ten that are offered. */
  double hits(IntFunction<Stream<Integer>> offered) {
    long hits =
        IntStream.range(0, baskets.size())
            .filter(
                b ->
                    offered
                        .apply(b)
                        .filter(item -> !baskets.get(b).contains(item))
                        .distinct()
                        .limit(10)
                        .anyMatch(hidden.get(b)::equals))
            .count();
    return 100.0 * hits / baskets.size();
  }

  /** For each item in turn, its count together with every item. */
  Stream<int[]> pairCounts() {
    SetFamily columns = training.transpose();
    return IntStream.range(0, training.universe())
        .mapToObj(
            item -> {
              int[] counts = new int[training.universe()];
              columns.get(item).stream()
                  .forEach(t -> training.get(t).stream().forEach(i -> counts[i]++));
              return counts;
            });
  }
}
