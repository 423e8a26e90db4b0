package dev.wildset.core.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the maximal intersections of one member of a family with the members before it, 64 of them
 * at a step. The work grows with the number of answers, and not with the number of different
 * intersections. Reusable, by one thread.
 */
public final class MaximalIntersections {
  /** Up to this many earlier members are quicker to read whole than to narrow down first. */
  private static final int FEW_MEMBERS = 1 << 14;

  private final VerticalLayout layout;
  private int size;

  /** For each word of earlier members that matters, that word of each item's column. */
  private long[] columns = new long[256];

  /** The members whose intersection lies in no answer yet. */
  private final Words uncovered = new Words();

  private final Words holders = new Words();

  /** Some members: the words that are not zero, each with where its columns start. */
  private static final class Words {
    int[] starts = new int[16];
    long[] bits = new long[16];
    int length;

    void add(int start, long word) {
      if (length == starts.length) {
        starts = Arrays.copyOf(starts, 2 * length);
        bits = Arrays.copyOf(bits, 2 * length);
      }
      starts[length] = start;
      bits[length++] = word;
    }
  }

  /** Creates a finder for an indexed family in which no member holds another. */
  public MaximalIntersections(VerticalLayout layout) {
    this.layout = layout;
  }

  /**
   * For each maximal intersection with an earlier member, the items that it lacks. Bit {@code i}
   * stands for the member's {@code i}-th item.
   */
  public List<long[]> complements(int member) {
    ItemSet set = layout.family().get(member);
    size = set.size();
    List<long[]> complements = new ArrayList<>();
    ItemSet lackedAlone = member <= FEW_MEMBERS ? ItemSet.EMPTY : lackedAlone(set, member);
    for (int i = 0; i < lackedAlone.size(); i++) {
      int position = set.indexOf(lackedAlone.get(i));
      long[] complement = new long[(size + 63) >>> 6];
      complement[position >>> 6] = 1L << position;
      complements.add(complement);
    }
    gather(set, lackedAlone, member);
    while (uncovered.length > 0) {
      long[] complement = nextComplement();
      cover(complement);
      complements.add(complement);
    }
    return complements;
  }

  /**
   * The items without which the set lies in an earlier member. Only their holders are left open.
   */
  private ItemSet lackedAlone(ItemSet set, int member) {
    return set.filter(item -> layout.firstHolder(set.without(item)) < member);
  }

  private void gather(ItemSet set, ItemSet needed, int member) {
    uncovered.length = 0;
    layout.scan(
        needed,
        (index, bits) -> {
          long earlier = index < member >>> 6 ? bits : bits & (1L << member) - 1;
          if (index <= member >>> 6 && earlier != 0) {
            addWord(set, index, earlier);
          }
          return index <= member >>> 6;
        });
  }

  private void addWord(ItemSet set, int index, long members) {
    int start = uncovered.length * size;
    if (start + size > columns.length) {
      columns = Arrays.copyOf(columns, 2 * (start + size));
    }
    for (int position = 0; position < size; position++) {
      columns[start + position] = layout.word(set.get(position), index);
    }
    uncovered.add(start, members);
  }

  /** Takes each item in turn that leaves an uncovered member holding all that are taken. */
  private long[] nextComplement() {
    long[] complement = new long[(size + 63) >>> 6];
    Words from = uncovered;
    while (holders.bits.length < from.length) {
      holders.length = holders.bits.length;
      holders.add(0, 0);
    }
    for (int position = 0; position < size; position++) {
      if (narrow(from, position)) {
        from = holders;
      } else {
        complement[position >>> 6] |= 1L << position;
      }
    }
    return complement;
  }

  /** Makes the holders those of the members that have the item, unless there are none. */
  private boolean narrow(Words from, int position) {
    int kept = 0;
    for (int i = 0; i < from.length; i++) {
      long bits = from.bits[i] & columns[from.starts[i] + position];
      if (bits != 0) {
        holders.starts[kept] = from.starts[i];
        holders.bits[kept++] = bits;
      }
    }
    if (kept > 0) {
      holders.length = kept;
    }
    return kept > 0;
  }

  /** Keeps only the members that have an item of the complement. */
  private void cover(long[] complement) {
    int kept = 0;
    for (int i = 0; i < uncovered.length; i++) {
      long bits = uncovered.bits[i] & holdingAny(complement, uncovered.starts[i]);
      uncovered.starts[kept] = uncovered.starts[i];
      uncovered.bits[kept] = bits;
      kept += bits == 0 ? 0 : 1;
    }
    uncovered.length = kept;
  }

  private long holdingAny(long[] positions, int start) {
    long members = 0;
    for (int word = 0; word < positions.length; word++) {
      for (long left = positions[word]; left != 0; left &= left - 1) {
        members |= columns[start + 64 * word + Long.numberOfTrailingZeros(left)];
      }
    }
    return members;
  }
}
