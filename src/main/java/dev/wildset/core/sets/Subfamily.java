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
  private final int[] wordIndexes;
  private final long[] words;
  private int length;
  private int size;

  Subfamily(VerticalLayout layout, int capacity) {
    this.layout = layout;
    wordIndexes = new int[capacity];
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
    } else if ((long) length * counts.length <= WORDS_PER_ITEM * estimatedOccurrences()) {
      Arrays.setAll(counts, i -> count(candidates.get(i)));
    } else {
      int[] members = first(size);
      int[] itemCounts = layout.borrowCounters();
      addToCounts(members, 1, itemCounts);
      Arrays.setAll(counts, i -> itemCounts[candidates.get(i)]);
      addToCounts(members, -1, itemCounts);
      layout.returnCounters(itemCounts);
    }
    return counts;
  }

  /**
   * Drops some of the candidates that fewer than {@code minCount} members hold. It reads the
   * members instead of the candidates, which pays when they are few and the candidates many.
   */
  public ItemSet shortlist(ItemSet candidates, int minCount) {
    if (estimatedOccurrences() * WORDS_PER_ITEM >= candidates.size()) {
      return candidates;
    }
    SetFamily family = layout.family();
    int[] members = first(size);
    int[] itemCounts = layout.borrowCounters();
    IntStream.Builder frequent = IntStream.builder();
    for (int member : members) {
      for (int at = family.start(member), end = family.end(member); at < end; at++) {
        if (++itemCounts[family.itemAt(at)] == minCount) {
          frequent.add(family.itemAt(at));
        }
      }
    }
    addToCounts(members, -1, itemCounts);
    layout.returnCounters(itemCounts);
    return ItemSet.of(frequent.build().filter(candidates::contains).toArray());
  }

  /** Whether some member holds the item or, if {@code holding} is false, lacks it. */
  public boolean any(int item, boolean holding) {
    long flip = holding ? 0 : -1;
    for (int i = 0; i < length; i++) {
      if ((words[i] & (layout.word(item, wordIndexes[i]) ^ flip)) != 0) {
        return true;
      }
    }
    return false;
  }

  boolean contains(int member) {
    int at = Arrays.binarySearch(wordIndexes, 0, length, member >>> 6);
    return at >= 0 && (words[at] & 1L << member) != 0;
  }

  /** The members that hold the item or, if {@code holding} is false, lack it. */
  Subfamily select(int item, boolean holding) {
    long flip = holding ? 0 : -1;
    int capacity = holding ? Math.min(length, layout.count(item)) : length;
    Subfamily selected = new Subfamily(layout, capacity);
    for (int i = 0; i < length; i++) {
      long bits = words[i] & (layout.word(item, wordIndexes[i]) ^ flip);
      if (bits != 0) {
        selected.append(wordIndexes[i], bits);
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
        members[found++] = wordIndexes[i] << 6 | Long.numberOfTrailingZeros(left);
      }
    }
    return members;
  }

  /** Adds the members in one word, which must come after all present members. */
  void append(int index, long bits) {
    assert bits != 0 && (length == 0 || wordIndexes[length - 1] <= index);
    if (length == 0 || wordIndexes[length - 1] != index) {
      wordIndexes[length++] = index;
    }
    words[length - 1] |= bits;
    size += Long.bitCount(bits);
  }

  private int count(int item) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += Long.bitCount(words[i] & layout.word(item, wordIndexes[i]));
    }
    return count;
  }

  private long estimatedOccurrences() {
    return (long) size * layout.family().occurrences() / Math.max(1, layout.family().size());
  }

  private void addToCounts(int[] members, int amount, int[] itemCounts) {
    SetFamily family = layout.family();
    for (int member : members) {
      for (int at = family.start(member), end = family.end(member); at < end; at++) {
        itemCounts[family.itemAt(at)] += amount;
      }
    }
  }
}
