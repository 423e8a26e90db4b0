package dev.wildset.core.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the maximal intersections of one member of a family with the members before it, testing 64
 * members at once. The work grows with the number of answers, and not with the number of different
 * intersections. Reusable, by one thread.
 */
public final class MaximalIntersections {
  /** Up to this many earlier members, reading them all is quicker than filtering them first. */
  private static final int MAX_MEMBERS_WITHOUT_PREFILTER = 1 << 14;

  private final VerticalLayout layout;
  private int setSize;

  /** For each loaded word of 64 earlier members, that word of the column of each item. */
  private long[] columns = new long[256];

  /** The earlier members whose intersection is not inside one that has been found. */
  private final MemberWords uncovered = new MemberWords();

  private final MemberWords holders = new MemberWords();

  /** A set of members as its non-zero words, each with its offset in {@code columns}. */
  private static final class MemberWords {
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
    setSize = set.size();
    List<long[]> complements = new ArrayList<>();
    // An item that is a complement by itself is in no other complement.
    ItemSet singleMissingItems =
        member <= MAX_MEMBERS_WITHOUT_PREFILTER
            ? ItemSet.EMPTY
            : set.filter(item -> layout.firstHolder(set.without(item)) < member);
    for (int position : singleMissingItems.map(set::indexOf).toArray()) {
      long[] complement = new long[(setSize + 63) >>> 6];
      complement[position >>> 6] = 1L << position;
      complements.add(complement);
    }
    loadEarlierMembers(set, singleMissingItems, member);
    while (uncovered.length > 0) {
      long[] complement = nextComplement();
      assert Arrays.stream(complement).anyMatch(word -> word != 0) : "a member holds another";
      dropCovered(complement);
      complements.add(complement);
    }
    return complements;
  }

  private void loadEarlierMembers(ItemSet set, ItemSet needed, int member) {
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
    int start = uncovered.length * setSize;
    if (start + setSize > columns.length) {
      columns = Arrays.copyOf(columns, 2 * (start + setSize));
    }
    for (int position = 0; position < setSize; position++) {
      columns[start + position] = layout.word(set.get(position), index);
    }
    uncovered.add(start, members);
  }

  /** Grows an intersection greedily, while an uncovered member holds it; returns the rest. */
  private long[] nextComplement() {
    long[] complement = new long[(setSize + 63) >>> 6];
    MemberWords from = uncovered;
    while (holders.bits.length < from.length) {
      holders.length = holders.bits.length;
      holders.add(0, 0);
    }
    for (int position = 0; position < setSize; position++) {
      if (narrowHolders(from, position)) {
        from = holders;
      } else {
        complement[position >>> 6] |= 1L << position;
      }
    }
    return complement;
  }

  /** Sets {@code holders} to the given members that have the item, unless none has it. */
  private boolean narrowHolders(MemberWords from, int position) {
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

  /** Drops the members that have no item of the complement: they give nothing new. */
  private void dropCovered(long[] complement) {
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
