package dev.wildset.core.sets;

import java.io.Serializable;

/**
 * The itemsets that a search is confined to: those that hold some given items, and have no more
 * than {@code maxSize} items with them. Any other set counts as not frequent.
 */
public record Scope(ItemSet containing, int maxSize) implements Serializable {
  /** No limit on the number of items. */
  public static final int ANY_SIZE = Integer.MAX_VALUE;

  /** Every itemset. */
  public static final Scope ALL = new Scope(ItemSet.EMPTY, ANY_SIZE);

  /** Requires that the given items alone are within the size. */
  public Scope {
    if (containing.size() > maxSize) {
      throw new IllegalArgumentException(containing + " has more than " + maxSize + " items.");
    }
  }

  /** The most items that a set may have beside the given ones. */
  public int room() {
    return maxSize - containing.size();
  }
}
