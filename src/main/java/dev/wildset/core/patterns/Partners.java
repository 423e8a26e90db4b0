package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Subfamily;
import java.util.Arrays;

/** The transactions of a growing rule, and the further items that enough of them hold. */
final class Partners {
  private final ItemSet rhs;
  private final Subfamily holders;
  private final ItemSet items;
  private final int[] counts;

  private Partners(ItemSet rhs, Subfamily holders, ItemSet offered, int[] counts, int minCount) {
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

  static Partners of(ItemSet rhs, Subfamily holders, ItemSet offered, int minCount) {
    return new Partners(rhs, holders, offered, holders.countEach(offered), minCount);
  }

  /** The rule's right side so far. */
  ItemSet rhs() {
    return rhs;
  }

  /** The transactions that hold both sides. */
  Subfamily holders() {
    return holders;
  }

  ItemSet items() {
    return items;
  }

  int count(int item) {
    return counts[items.indexOf(item)];
  }

  boolean isImplied(int item) {
    return count(item) == holders.size();
  }

  /** Only the items that reach a higher count. */
  Partners reaching(int minCount) {
    return new Partners(rhs, holders, items, counts, minCount);
  }

  /** The partners once the item has joined the left side. */
  Partners given(int item, int minCount) {
    Subfamily fewer = holders.holding(item);
    return of(rhs, fewer, fewer.shortlist(items, minCount).without(item), minCount);
  }

  /** The partners, among those offered, once the item has joined the right side. */
  Partners concluding(int item, ItemSet offered, int minCount) {
    return of(rhs.with(item), holders.holding(item), offered, minCount);
  }
}
