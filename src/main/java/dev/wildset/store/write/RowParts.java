package dev.wildset.store.write;

import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.SortedNames;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A row as positions among the sorted names of its facet, counted from 0. They are listed part by
 * part, and ascend within each. One instance is reused for all rows.
 */
final class RowParts {
  static final int REQUIRED = 0;
  static final int OPTIONAL = 1;
  static final int FIRST_GROUP = 2;

  private final SortedNames names;

  /** One more than the part that each name lies in. All zero between calls. */
  private final int[] partByRank;

  private int[] positions = new int[0];
  private int[] ends = new int[0];
  private int parts;
  private BigInteger itemsets = BigInteger.ZERO;

  RowParts(SortedNames names) {
    this.names = names;
    partByRank = new int[names.size()];
  }

  /** Becomes this row of the facet whose names have these ascending ranks. */
  void read(int[] ranks, Row row) {
    parts = FIRST_GROUP + row.groups().size();
    if (positions.length < ranks.length || ends.length < parts) {
      positions = new int[Math.max(positions.length, ranks.length)];
      ends = new int[Math.max(ends.length, parts)];
    }
    int listed = begin(REQUIRED, row.required(), 0);
    listed = begin(OPTIONAL, row.optional(), listed);
    for (int part = FIRST_GROUP; part < parts; part++) {
      listed = begin(part, row.groups().get(part - FIRST_GROUP), listed);
    }
    for (int position = 0; position < ranks.length; position++) {
      int part = partByRank[ranks[position]] - 1;
      partByRank[ranks[position]] = 0;
      if (part >= 0) {
        positions[ends[part]++] = position;
      }
    }
    assert ends[parts - 1] == listed : "A row lies inside its facet.";
    itemsets = row.itemsets();
  }

  /** The number of parts: two, and one for each group. */
  int parts() {
    return parts;
  }

  int start(int part) {
    return part == 0 ? 0 : ends[part - 1];
  }

  int end(int part) {
    return ends[part];
  }

  int position(int index) {
    return positions[index];
  }

  /** The ranks of the names in the parts from {@code first} to {@code last}. */
  int[] ranks(int[] facetRanks, int first, int last) {
    int[] ranks = Arrays.copyOfRange(positions, start(first), end(last));
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = facetRanks[ranks[i]];
    }
    return ranks;
  }

  BigInteger itemsets() {
    return itemsets;
  }

  /** Makes the part an empty one at {@code start}, and returns where it will end. */
  private int begin(int part, ItemSet items, int start) {
    ends[part] = start;
    for (int i = 0; i < items.size(); i++) {
      partByRank[names.rank(items.get(i))] = part + 1;
    }
    return start + items.size();
  }
}
