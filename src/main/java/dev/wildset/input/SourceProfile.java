package dev.wildset.input;

import dev.wildset.core.Names;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a source holds, before any mining.
 *
 * @param items each item with the number of transactions that hold it, the commonest first
 * @param sizes the number of transactions of each size
 * @param first the first transactions
 */
public record SourceProfile(
    List<Map.Entry<String, Long>> items, SortedMap<Integer, Long> sizes, List<Basket> first) {
  /** A transaction with its names. */
  public record Basket(String tid, List<String> items) {}

  /** The profile of these datasets together, with at most this many first transactions. */
  public static SourceProfile of(Collection<Dataset> datasets, int shown) {
    Map<String, Long> counts = new HashMap<>();
    SortedMap<Integer, Long> sizes = new TreeMap<>();
    for (Dataset dataset : datasets) {
      for (int item = 0; item < dataset.itemNames().size(); item++) {
        counts.merge(dataset.itemNames().get(item), (long) dataset.itemCount(item), Long::sum);
      }
      dataset.transactions().asList().forEach(set -> sizes.merge(set.size(), 1L, Long::sum));
    }
    Comparator<Map.Entry<String, Long>> commonestFirst =
        Map.Entry.<String, Long>comparingByValue()
            .reversed()
            .thenComparing(Map.Entry::getKey, Names.ORDER);
    return new SourceProfile(
        counts.entrySet().stream().sorted(commonestFirst).toList(),
        sizes,
        datasets.stream()
            .flatMap(d -> IntStream.range(0, d.transactions().size()).mapToObj(t -> basket(d, t)))
            .limit(shown)
            .toList());
  }

  /** The number of transactions. */
  public long transactions() {
    return sizes.values().stream().mapToLong(count -> count).sum();
  }

  /** The sum of the transactions' sizes. */
  public long orderLines() {
    return items.stream().mapToLong(Map.Entry::getValue).sum();
  }

  /** The lower median of the transactions' sizes; 0 if there are none. */
  public int medianSize() {
    long left = (transactions() + 1) / 2;
    for (Map.Entry<Integer, Long> size : sizes.entrySet()) {
      left -= size.getValue();
      if (left <= 0) {
        return size.getKey();
      }
    }
    return 0;
  }

  private static Basket basket(Dataset dataset, int transaction) {
    IntStream items = dataset.transactions().get(transaction).stream();
    List<String> names = items.mapToObj(dataset.itemNames()::get).sorted(Names.ORDER).toList();
    return new Basket(dataset.transactionIds().get(transaction), names);
  }
}
