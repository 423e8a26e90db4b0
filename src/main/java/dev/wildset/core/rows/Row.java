package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.List;

/**
 * A 012e-row: all sets that have every required item, any of the optional ones, at least one item
 * of each group, and nothing else. The parts are disjoint, and a group has two items or more.
 */
public record Row(ItemSet required, ItemSet optional, List<ItemSet> groups) {
  /** The same rows with these items, which none of them mentions, added to every set. */
  public static List<Row> requiring(ItemSet items, List<Row> rows) {
    return items.isEmpty()
        ? rows
        : rows.stream()
            .map(row -> new Row(row.required.union(items), row.optional, row.groups))
            .toList();
  }

  /** The largest set in the row. */
  public ItemSet top() {
    return groups.stream().reduce(required.union(optional), ItemSet::union);
  }

  /** Whether the set is one of the row's. */
  public boolean contains(ItemSet set) {
    return set.containsAll(required)
        && top().containsAll(set)
        && groups.stream().allMatch(group -> set.intersectionSize(group) > 0);
  }

  /** The number of sets in the row. */
  public BigInteger itemsets() {
    BigInteger count = BigInteger.ONE.shiftLeft(optional.size());
    for (ItemSet group : groups) {
      count = count.shiftLeft(group.size()).subtract(count);
    }
    return count;
  }
}
