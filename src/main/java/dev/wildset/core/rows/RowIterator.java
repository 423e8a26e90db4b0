package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Lists the sets of a row whose size is within bounds. It counts in binary over the items that are
 * not required, and sets a digit only if the digits so far can still be completed, so that each set
 * costs one pass over the row, however few of its sets have the right size.
 */
final class RowIterator implements Iterator<ItemSet> {
  private final int minSize;
  private final int maxSize;

  /** The groups, one after another, and then the optional items. */
  private final int[] free;

  /** For each position, and one past the end, the number of groups that start there or later. */
  private final int[] groupsFrom;

  private final int groupedItems;
  private final boolean[] taken;

  /** Before each position: the size so far, and whether its group still lacks a member. */
  private final int[] size;

  private final boolean[] groupUnmet;

  /** The required items, then those taken. */
  private final int[] items;

  private boolean hasNext;

  RowIterator(Row row, int minSize, int maxSize) {
    this.minSize = minSize;
    this.maxSize = maxSize;
    groupedItems = row.groups().stream().mapToInt(ItemSet::size).sum();
    free = new int[groupedItems + row.optional().size()];
    groupsFrom = new int[free.length + 1];
    int at = 0;
    for (ItemSet group : row.groups()) {
      groupsFrom[at] = 1;
      System.arraycopy(group.toArray(), 0, free, at, group.size());
      at += group.size();
    }
    System.arraycopy(row.optional().toArray(), 0, free, at, row.optional().size());
    for (; at > 0; at--) {
      groupsFrom[at - 1] += groupsFrom[at];
    }
    taken = new boolean[free.length];
    size = new int[free.length + 1];
    size[0] = row.required().size();
    groupUnmet = new boolean[free.length + 1];
    items = Arrays.copyOf(row.required().toArray(), size[0] + free.length);
    hasNext = minSize <= maxSize && canComplete(0);
    if (hasNext) {
      completeFrom(0);
    }
  }

  @Override
  public boolean hasNext() {
    return hasNext;
  }

  @Override
  public ItemSet next() {
    if (!hasNext) {
      throw new NoSuchElementException();
    }
    ItemSet set = ItemSet.of(Arrays.copyOf(items, size[free.length]));
    int at = free.length - 1;
    while (at >= 0 && (taken[at] || !tryChoice(at, true))) {
      at--;
    }
    hasNext = at >= 0;
    if (hasNext) {
      completeFrom(at + 1);
    }
    return set;
  }

  private void completeFrom(int first) {
    for (int at = first; at < free.length; at++) {
      if (!tryChoice(at, false)) {
        tryChoice(at, true);
      }
    }
  }

  /** Takes or skips an item, and returns whether the set can still be completed. */
  private boolean tryChoice(int at, boolean take) {
    taken[at] = take;
    items[size[at]] = free[at];
    size[at + 1] = size[at] + (take ? 1 : 0);
    groupUnmet[at + 1] = !take && (groupUnmet[at] || startsGroup(at));
    boolean groupEnds = at + 1 >= groupedItems || startsGroup(at + 1);
    return !(groupUnmet[at + 1] && groupEnds) && canComplete(at + 1);
  }

  private boolean startsGroup(int at) {
    return groupsFrom[at] > groupsFrom[at + 1];
  }

  private boolean canComplete(int at) {
    int fewest = size[at] + groupsFrom[at] + (groupUnmet[at] ? 1 : 0);
    return fewest <= maxSize && size[at] + free.length - at >= minSize;
  }
}
