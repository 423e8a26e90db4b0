package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The count of every itemset of a small database, and the definitions that rest on it. */
final class Counts {
  private final ItemSet items;
  private final Map<ItemSet, Integer> counts = new TreeMap<>();

  Counts(SetFamily transactions) {
    items = ItemSet.range(transactions.universe());
    BruteForce.subsets(items).forEach(set -> counts.put(set, BruteForce.count(transactions, set)));
  }

  int of(ItemSet set) {
    return counts.getOrDefault(set, 0);
  }

  Map<ItemSet, Integer> where(Predicate<ItemSet> test) {
    Map<ItemSet, Integer> passing = new TreeMap<>(counts);
    passing.keySet().removeIf(test.negate());
    return passing;
  }

  boolean isClosed(ItemSet set) {
    return items.minus(set).stream().allMatch(item -> of(set.with(item)) < of(set));
  }

  boolean isKey(ItemSet set) {
    return set.stream().allMatch(item -> of(set.without(item)) > of(set));
  }
}
