package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * The sets that have all of some items, none of some others, and a size within bounds. They can be
 * counted in a row without being listed (Wild, section 2.1).
 */
public record Selection(ItemSet containing, ItemSet excluding, int minSize, int maxSize) {
  /** Every set. */
  public static final Selection ALL =
      new Selection(ItemSet.EMPTY, ItemSet.EMPTY, 0, Integer.MAX_VALUE);

  /** The row restricted to the sets that have and lack the right items. Ignores the sizes. */
  public Optional<Row> restrict(Row row) {
    if (containing.isEmpty() && excluding.isEmpty()) {
      return Optional.of(row);
    }
    ItemSet required = row.required().union(containing);
    if (required.intersectionSize(excluding) > 0 || !row.top().containsAll(containing)) {
      return Optional.empty();
    }
    ItemSet optional = row.optional().minus(excluding);
    List<ItemSet> groups = new ArrayList<>();
    for (ItemSet group : row.groups()) {
      ItemSet allowed = group.minus(excluding);
      if (allowed.isEmpty()) {
        return Optional.empty();
      } else if (allowed.intersectionSize(containing) > 0) {
        optional = optional.union(allowed);
      } else if (allowed.size() == 1) {
        required = required.union(allowed);
      } else {
        groups.add(allowed);
      }
    }
    return Optional.of(new Row(required, optional.minus(containing), groups));
  }

  /** The number of sets that are selected from disjoint rows. */
  public BigInteger count(Iterable<Row> rows) {
    Totals totals = new Totals();
    rows.forEach(row -> restrict(row).ifPresent(totals::add));
    return totals.sizeCounts().stream()
        .limit(maxSize + 1L)
        .skip(minSize)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Lists the selected sets of a row, without visiting the others. */
  public Iterator<ItemSet> list(Row row) {
    return restrict(row)
        .<Iterator<ItemSet>>map(kept -> new RowIterator(kept, minSize, maxSize))
        .orElseGet(Collections::emptyIterator);
  }
}
