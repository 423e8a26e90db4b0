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

  /** The number of parts of a row: the required items, the optional ones, and each group. */
  public int parts(int row) {
    return FIRST_GROUP_PART + groups(row);
  }

  /**
   * Lists the items of a row part by part, in the order that {@link #get} gives them, but without
   * making objects. {@code ends} receives where each part ends.
   */
  public void listItems(int row, int[] items, int[] ends) {
    int words = FacetBits.wordsFor(facet.size());
    int parts = parts(row);
    int first = start(row, 0);
    int listed = 0;
    int lowest = -1;
    for (int part = 0; part < parts; part++) {
      int at = first + part * words;
      if (part >= FIRST_GROUP_PART) {
        at = groupAfter(lowest, first + FIRST_GROUP_PART * words, first + parts * words, words);
        lowest = lowestBit(at);
      }
      for (int word = 0; word < words; word++) {
        for (long left = bits[at + word]; left != 0; left &= left - 1) {
          items[listed++] = facet.get(word << 6 | Long.numberOfTrailingZeros(left));
        }
      }
      ends[part] = listed;
    }
  }

  /** Among the groups in a range of {@link #bits}, the first whose lowest bit is above this one. */
  private int groupAfter(int bit, int from, int to, int words) {
    int next = from;
    int nextBit = Integer.MAX_VALUE;
    for (int at = from; at < to; at += words) {
      int lowest = lowestBit(at);
      if (lowest > bit && lowest < nextBit) {
        next = at;
        nextBit = lowest;
      }
    }
    return next;
  }

  private int lowestBit(int group) {
    int word = 0;
    while (bits[group + word] == 0) {
      word++;
    }
    return word << 6 | Long.numberOfTrailingZeros(bits[group + word]);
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
