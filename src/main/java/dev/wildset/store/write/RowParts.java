package dev.wildset.store.write;

import dev.wildset.core.rows.FacetRows;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.SortedNames;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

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

  /** Becomes one of the rows of the facet whose names have these ascending ranks. */
  void read(int[] ranks, List<Row> rows, int row) {
    if (positions.length < ranks.length + FIRST_GROUP) {
      positions = new int[ranks.length + FIRST_GROUP];
      ends = new int[positions.length];
    }
    if (rows instanceof FacetRows packed) {
      parts = packed.parts(row);
      packed.listItems(row, positions, ends);
    } else {
      listItems(rows.get(row));
    }
    itemsets = countItemsets(ranks.length, rows, row);
    sortParts(ranks);
  }

  /** Fills {@code positions} with the row's items at first. */
  private void listItems(Row row) {
    parts = FIRST_GROUP + row.groups().size();
    int listed = 0;
    for (int part = 0; part < parts; part++) {
      ItemSet items =
          part == REQUIRED
              ? row.required()
              : part == OPTIONAL ? row.optional() : row.groups().get(part - FIRST_GROUP);
      for (int i = 0; i < items.size(); i++) {
        positions[listed++] = items.get(i);
      }
      ends[part] = listed;
    }
  }

  private BigInteger countItemsets(int facetSize, List<Row> rows, int row) {
    if (facetSize >= Long.SIZE - 1) {
      return rows.get(row).itemsets();
    }
    long count = 1L << (end(OPTIONAL) - start(OPTIONAL));
    for (int part = FIRST_GROUP; part < parts; part++) {
      count *= (1L << (end(part) - start(part))) - 1;
    }
    return BigInteger.valueOf(count);
  }

  /** Replaces the items by their positions, which one pass over the facet puts in order. */
  private void sortParts(int[] ranks) {
    int listed = 0;
    for (int part = 0; part < parts; part++) {
      int end = ends[part];
      for (ends[part] = listed; listed < end; listed++) {
        partByRank[names.rank(positions[listed])] = part + 1;
      }
    }
    for (int position = 0; position < ranks.length; position++) {
      int part = partByRank[ranks[position]] - 1;
      partByRank[ranks[position]] = 0;
      if (part >= 0) {
        positions[ends[part]++] = position;
      }
    }
    assert ends[parts - 1] == listed : "A row lies inside its facet.";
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
}
