package dev.wildset.core.sets;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some members of an indexed family, such as the transactions that hold an itemset. It is a bitmap
 * without its zero words, so work on it shrinks with it. Immutable once handed out.
 */
public final class Subfamily {
  /** Reading one item of a member costs about as much as counting this many words. */
  private static final int WORDS_PER_ITEM = 3;

  private final VerticalLayout layout;
  private final int[] indexes;
  private final long[] words;
  private int length;
  private int size;

  Subfamily(VerticalLayout layout, int capacity) {
    this.layout = layout;
    indexes = new int[capacity];
    words = new long[capacity];
  }

  /** The number of members. */
  public int size() {
    return size;
  }

  /** The members that hold the item. */
  public Subfamily holding(int item) {
    return size == layout.family().size() ? layout.holders(ItemSet.of(item)) : select(item, true);
  }

  /** For each candidate, the number of members that hold it. */
  public int[] countEach(ItemSet candidates) {
    int[] counts = new int[candidates.size()];
    if (size == layout.family().size()) {
      Arrays.setAll(counts, i -> layout.count(candidates.get(i)));
    } else if ((long) length * counts.length <= WORDS_PER_ITEM * likelyOccurrences()) {
      Arrays.setAll(counts, i -> count(candidates.get(i)));
    } else {
      int[] members = first(size);
      int[] tally = layout.borrowTally();
      add(members, 1, tally);
      Arrays.setAll(counts, i -> tally[candidates.get(i)]);
      add(members, -1, tally);
      layout.returnTally(tally);
    }
    return counts;
  }

  /**
   * The candidates, less some that fewer than {@code minCount} members hold. Where a few short
   * members face thousands of candidates, this spares looking at each.
   */
  public ItemSet shortlist(ItemSet candidates, int minCount) {
    if (likelyOccurrences() * WORDS_PER_ITEM >= candidates.size()) {
      return candidates;
    }
    SetFamily family = layout.family();
    int[] members = first(size);
    int[] tally = layout.borrowTally();
    IntStream.Builder reaching = IntStream.builder();
    for (int member : members) {
      for (int at = family.start(member), end = family.end(member); at < end; at++) {
        if (++tally[family.itemAt(at)] == minCount) {
          reaching.add(family.itemAt(at));
        }
      }
    }
    add(members, -1, tally);
    layout.returnTally(tally);
    return ItemSet.of(reaching.build().filter(candidates::contains).toArray());
  }

  /** Whether some member holds the item, or lacks it. */
  public boolean any(int item, boolean holding) {
    long flip = holding ? 0 : -1;
    for (int i = 0; i < length; i++) {
      if ((words[i] & (layout.word(item, indexes[i]) ^ flip)) != 0) {
        return true;
      }
    }
    return false;
  }

  boolean contains(int member) {
    int at = Arrays.binarySearch(indexes, 0, length, member >>> 6);
    return at >= 0 && (words[at] & 1L << member) != 0;
  }

  /** The members that hold the item, or that lack it. */
  Subfamily select(int item, boolean holding) {
    long flip = holding ? 0 : -1;
    int capacity = holding ? Math.min(length, layout.count(item)) : length;
    Subfamily selected = new Subfamily(layout, capacity);
    for (int i = 0; i < length; i++) {
      long bits = words[i] & (layout.word(item, indexes[i]) ^ flip);
      if (bits != 0) {
        selected.append(indexes[i], bits);
      }
    }
    return selected;
  }

  /** The indexes of the first few members, ascending. */
  public int[] first(int wanted) {
    int[] members = new int[Math.min(wanted, size)];
    int found = 0;
    for (int i = 0; found < members.length; i++) {
      for (long left = words[i]; left != 0 && found < members.length; left &= left - 1) {
        members[found++] = indexes[i] << 6 | Long.numberOfTrailingZeros(left);
      }
    }
    return members;
  }

  /** Adds members that come after all present ones. */
  void append(int index, long bits) {
    if (length == 0 || indexes[length - 1] != index) {
      indexes[length++] = index;
    }
    words[length - 1] |= bits;
    size += Long.bitCount(bits);
  }

  private int count(int item) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += Long.bitCount(words[i] & layout.word(item, indexes[i]));
    }
    return count;
  }

  private long likelyOccurrences() {
    return (long) size * layout.family().occurrences() / Math.max(1, layout.family().size());
  }

  private void add(int[] members, int amount, int[] tally) {
    SetFamily family = layout.family();
    for (int member : members) {
      for (int at = family.start(member), end = family.end(member); at < end; at++) {
        tally[family.itemAt(at)] += amount;
      }
    }
  }
}
