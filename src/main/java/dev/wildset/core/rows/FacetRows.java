package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The rows of one facet, packed into one array. A {@link Row} is built only when it is asked for,
 * so rows that are only counted cost no objects. Immutable.
 */
public final class FacetRows extends AbstractList<Row> {
  /** The place of the first group among the parts of a row, after the required and the optional. */
  static final int FIRST_GROUP_PART = 2;

  private final ItemSet facet;
  private final int size;

  /** The {@link FacetBits} of the parts of one row after another, and then where each row ends. */
  private final long[] bits;

  FacetRows(ItemSet facet, int size, long[] bits) {
    this.facet = facet;
    this.size = size;
    this.bits = bits;
  }

  @Override
  public int size() {
    return size;
  }

  /** The row, with its groups in the order of their lowest items. */
  @Override
  public Row get(int row) {
    Objects.checkIndex(row, size);
    ItemSet[] groups = new ItemSet[groups(row)];
    Arrays.setAll(groups, group -> facet.select(bits, start(row, FIRST_GROUP_PART + group)));
    Arrays.sort(groups);
    return new Row(
        facet.select(bits, start(row, 0)), facet.select(bits, start(row, 1)), List.of(groups));
  }

  int groups(int row) {
    int length = (int) bits[bits.length - size + row] - start(row, 0);
    return (facet.size() <= 64 ? length : length / FacetBits.wordsFor(facet.size()))
        - FIRST_GROUP_PART;
  }

  /** The number of items in a part: 0 is the required items, 1 the optional, and so on. */
  int partSize(int row, int part) {
    int start = start(row, part);
    return FacetBits.andCount(bits, start, bits, start, FacetBits.wordsFor(facet.size()));
  }

  private int start(int row, int part) {
    int rowStart = row == 0 ? 0 : (int) bits[bits.length - size + row - 1];
    return rowStart + part * FacetBits.wordsFor(facet.size());
  }
}
