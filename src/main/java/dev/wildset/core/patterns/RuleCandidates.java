package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Subfamily;
import java.util.Arrays;

/** The items that may still be added to a rule, each with the count that the rule would have. */
final class RuleCandidates {
  /** The rule's right side so far. */
  final ItemSet rhs;

  /** The transactions that hold both sides. */
  final Subfamily holders;

  final ItemSet items;
  private final int[] counts;

  private RuleCandidates(
      ItemSet rhs, Subfamily holders, ItemSet offered, int[] counts, int minCount) {
    this.rhs = rhs;
    this.holders = holders;
    int[] kept = new int[counts.length];
    int[] keptCounts = new int[counts.length];
    int size = 0;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] >= minCount) {
        kept[size] = offered.get(i);
        keptCounts[size++] = counts[i];
      }
    }
    items = ItemSet.ofSorted(kept, 0, size);
    this.counts = Arrays.copyOf(keptCounts, size);
  }

  static RuleCandidates of(ItemSet rhs, Subfamily holders, ItemSet offered, int minCount) {
    return new RuleCandidates(rhs, holders, offered, holders.countEach(offered), minCount);
  }

  int count(int item) {
    return counts[items.indexOf(item)];
  }

  /** The highest count of a candidate other than these, or 0 if there is none. */
  int highestCount(ItemSet except) {
    int highest = 0;
    for (int i = 0; i < counts.length; i++) {
      highest = counts[i] > highest && !except.contains(items.get(i)) ? counts[i] : highest;
    }
    return highest;
  }

  boolean isImplied(int item) {
    return count(item) == holders.size();
  }

  /** Only the candidates that reach this higher count. */
  RuleCandidates reaching(int minCount) {
    return new RuleCandidates(rhs, holders, items, counts, minCount);
  }

  /** The candidates that remain once the item is added to the left side. */
  RuleCandidates withLhsItem(int item, int minCount) {
    Subfamily fewer = holders.holding(item);
    return of(rhs, fewer, fewer.shortlist(items, minCount).without(item), minCount);
  }

  /** The candidates, among those offered, once the item is added to the right side. */
  RuleCandidates withRhsItem(int item, ItemSet offered, int minCount) {
    return of(rhs.with(item), holders.holding(item), offered, minCount);
  }
}
