package dev.wildset.core.findings;

import dev.wildset.core.sets.ItemSet;

/**
 * A frequent itemset that no split into two parts explains.
 *
 * @param lift its count over the highest count that any split predicts
 * @param pValue the largest p-value of any split
 */
public record Bundle(ItemSet items, int count, double lift, double pValue) {
  /** The most items in a bundle. */
  public static final int MAX_SIZE = 8;
}
