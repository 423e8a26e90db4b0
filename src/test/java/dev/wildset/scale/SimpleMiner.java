package dev.wildset.scale;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Lists every frequent itemset with its count, by Zaki's Eclat, and applies the definitions to the
 * list. It uses nothing of the main source. An itemset is a sorted list of names.
 */
final class SimpleMiner {
  private final Map<List<String>, Integer> counts = new HashMap<>();

  /** For each itemset that is not maximal, the highest count of a superset. */
  private final Map<List<String>, Integer> supersetCounts = new HashMap<>();

  private final int minCount;

  SimpleMiner(List<List<String>> transactions, int minCount) {
    this.minCount = minCount;
    SortedMap<String, BitSet> columns = new TreeMap<>();
    for (int t = 0; t < transactions.size(); t++) {
      for (String item : transactions.get(t)) {
        columns.computeIfAbsent(item, name -> new BitSet()).set(t);
      }
    }
    columns.values().removeIf(column -> column.cardinality() < minCount);
    counts.put(List.of(), transactions.size());
    extend(List.of(), columns);
    counts.forEach(
        (set, count) ->
            set.forEach(item -> supersetCounts.merge(without(set, item), count, Math::max)));
  }

  Map<List<String>, Integer> frequent() {
    return counts;
  }

  Map<List<String>, Integer> facets() {
    return where(set -> !supersetCounts.containsKey(set));
  }

  Map<List<String>, Integer> closed() {
    return where(set -> supersetCounts.getOrDefault(set, 0) < counts.get(set));
  }

  Map<List<String>, Integer> minimalKeys() {
    return where(
        set -> set.stream().allMatch(item -> counts.get(without(set, item)) > counts.get(set)));
  }

  /** The number of itemsets of each size, from 0 on. */
  List<Long> countsBySize() {
    SortedMap<Integer, Long> bySize = new TreeMap<>();
    counts.keySet().forEach(set -> bySize.merge(set.size(), 1L, Long::sum));
    return List.copyOf(bySize.values());
  }

  /** The count of each rule with one item on the right, keyed by its left side and that item. */
  Map<List<String>, Integer> rules(int minConfidencePercent) {
    Map<List<String>, Integer> rules = new HashMap<>();
    counts.forEach(
        (set, count) -> {
          for (String item : set) {
            List<String> lhs = without(set, item);
            if (!lhs.isEmpty() && 100 * count >= minConfidencePercent * counts.get(lhs)) {
              rules.put(with(lhs, item), count);
            }
          }
        });
    return rules;
  }

  /** Each column holds the transactions with the prefix and that item, and is frequent. */
  private void extend(List<String> prefix, SortedMap<String, BitSet> columns) {
    columns.forEach(
        (item, column) -> {
          List<String> set = with(prefix, item);
          counts.put(set, column.cardinality());
          SortedMap<String, BitSet> later = new TreeMap<>();
          for (Map.Entry<String, BitSet> other : columns.tailMap(item).entrySet()) {
            BitSet both = (BitSet) column.clone();
            both.and(other.getValue());
            if (!other.getKey().equals(item) && both.cardinality() >= minCount) {
              later.put(other.getKey(), both);
            }
          }
          extend(set, later);
        });
  }

  private Map<List<String>, Integer> where(Predicate<List<String>> test) {
    Map<List<String>, Integer> passing = new HashMap<>(counts);
    passing.keySet().removeIf(test.negate());
    return passing;
  }

  private static List<String> with(List<String> set, String item) {
    List<String> more = new ArrayList<>(set);
    more.add(item);
    return more;
  }

  private static List<String> without(List<String> set, String item) {
    List<String> fewer = new ArrayList<>(set);
    fewer.remove(item);
    return fewer;
  }
}
