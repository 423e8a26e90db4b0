package dev.wildset.core.sets;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Finds the members of a family that hold a given set, by intersecting the columns of its items.
 * Immutable, so any number of threads may ask.
 *
 * <p>A column is read in words of 64 members. Every item has a list of its members. The commoner
 * items also have a bitmap, and a summary with one bit for each word that is not zero, so that an
 * intersection skips 4,096 members at a step where one of its items is absent.
 */
public final class VerticalLayout {
  /** All bitmaps together may take this many words (32 MB), plus one per item occurrence. */
  private static final long SPARE_WORDS = 1 << 22;

  private final SetFamily family;
  private final SetFamily columns;
  private final int words;
  private final long[] @Nullable [] bitmaps;
  private final long[] @Nullable [] summaries;

  /** Reused, because a new array for each count made rules on sparse data twice as slow. */
  private final AtomicReference<int @Nullable []> spareCounters = new AtomicReference<>();

  /** Receives an intersection in ascending order; a word may come in several pieces. */
  @FunctionalInterface
  interface WordVisitor {
    /** Returns whether to go on. */
    boolean visit(int index, long bits);
  }

  /** Indexes the family. */
  public VerticalLayout(SetFamily family) {
    this(family, (SPARE_WORDS + family.occurrences()) / (wordsFor(family.size()) + 8));
  }

  /** Indexes the family, with bitmaps for at most this many of the commonest items. */
  public VerticalLayout(SetFamily family, long maxBitmaps) {
    this.family = family;
    columns = family.transpose();
    words = wordsFor(family.size());
    bitmaps = new long[family.universe()][];
    summaries = new long[family.universe()][];
    int[] counts = family.itemCounts();
    Arrays.sort(counts);
    int maxListOnlyCount =
        maxBitmaps >= counts.length ? 0 : counts[counts.length - 1 - (int) maxBitmaps];
    for (int item = 0; item < family.universe(); item++) {
      if (count(item) > maxListOnlyCount) {
        addBitmap(item);
      }
    }
  }

  /** The indexed family. */
  public SetFamily family() {
    return family;
  }

  /** For each item, the members that hold it. */
  public SetFamily columns() {
    return columns;
  }

  /** The number of members that hold the item. */
  public int count(int item) {
    return columns.end(item) - columns.start(item);
  }

  /** The number of members that hold the set. */
  public int count(ItemSet set) {
    int[] count = {0};
    scan(
        set,
        (index, bits) -> {
          count[0] += Long.bitCount(bits);
          return true;
        });
    return count[0];
  }

  /** The members that hold the set. */
  public Subfamily holders(ItemSet set) {
    int rarest = set.stream().map(this::count).min().orElse(words);
    Subfamily holders = new Subfamily(this, Math.min(words, rarest));
    scan(
        set,
        (index, bits) -> {
          holders.append(index, bits);
          return true;
        });
    return holders;
  }

  /** The first member that holds the set, or the number of members if none does. */
  int firstHolder(ItemSet set) {
    int[] first = {family.size()};
    scan(
        set,
        (index, bits) -> {
          first[0] = index << 6 | Long.numberOfTrailingZeros(bits);
          return false;
        });
    return first[0];
  }

  /** Passes the members that hold the set to the visitor. Returns false if it stopped early. */
  boolean scan(ItemSet set, WordVisitor visitor) {
    if (set.isEmpty()) {
      return scanAll(visitor);
    }
    int[] items = rarestFirst(set);
    return bitmaps[items[0]] != null ? scanBitmaps(items, visitor) : scanList(items, visitor);
  }

  /** Lends an array with a counter for each item, all zero. */
  int[] borrowCounters() {
    int[] spare = spareCounters.getAndSet(null);
    return spare != null ? spare : new int[family.universe()];
  }

  /** Takes the array back. The borrower must have reset every counter. */
  void returnCounters(int[] counters) {
    assert Arrays.stream(counters).allMatch(count -> count == 0) : "a counter was not reset";
    spareCounters.set(counters);
  }

  /** One word of the item's column. */
  long word(int item, int index) {
    long[] bitmap = bitmaps[item];
    return bitmap != null ? bitmap[index] : wordFromList(item, index);
  }

  private long wordFromList(int item, int index) {
    int low = columns.start(item);
    int end = columns.end(item);
    for (int high = end; low < high; ) {
      int middle = (low + high) >>> 1;
      if (columns.itemAt(middle) >>> 6 < index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    long word = 0;
    for (; low < end && columns.itemAt(low) >>> 6 == index; low++) {
      word |= 1L << columns.itemAt(low);
    }
    return word;
  }

  private boolean scanAll(WordVisitor visitor) {
    for (int index = 0; index < words; index++) {
      if (!visitor.visit(index, index < words - 1 ? -1L : -1L >>> -family.size())) {
        return false;
      }
    }
    return true;
  }

  private boolean scanBitmaps(int[] items, WordVisitor visitor) {
    long[][] itemBitmaps = new long[items.length][];
    long[][] itemSummaries = new long[items.length][];
    for (int i = 0; i < items.length; i++) {
      itemBitmaps[i] = bitmaps[items[i]];
      itemSummaries[i] = summaries[items[i]];
      assert itemBitmaps[i] != null : "an item as common as one with a bitmap has one too";
    }
    for (int block = 0, blocks = wordsFor(words); block < blocks; block++) {
      for (long left = and(itemSummaries, block); left != 0; left &= left - 1) {
        int index = block << 6 | Long.numberOfTrailingZeros(left);
        long bits = and(itemBitmaps, index);
        if (bits != 0 && !visitor.visit(index, bits)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean scanList(int[] items, WordVisitor visitor) {
    for (int at = columns.start(items[0]); at < columns.end(items[0]); at++) {
      int member = columns.itemAt(at);
      long bits = 1L << member;
      for (int i = 1; i < items.length && bits != 0; i++) {
        bits &= word(items[i], member >>> 6);
      }
      if (bits != 0 && !visitor.visit(member >>> 6, bits)) {
        return false;
      }
    }
    return true;
  }

  private int[] rarestFirst(ItemSet set) {
    long[] keys = new long[set.size()];
    Arrays.setAll(keys, i -> (long) count(set.get(i)) << 32 | set.get(i));
    Arrays.sort(keys);
    int[] items = new int[keys.length];
    Arrays.setAll(items, i -> (int) keys[i]);
    return items;
  }

  private void addBitmap(int item) {
    long[] bitmap = new long[words];
    long[] summary = new long[wordsFor(words)];
    for (int at = columns.start(item); at < columns.end(item); at++) {
      int member = columns.itemAt(at);
      bitmap[member >>> 6] |= 1L << member;
      summary[member >>> 12] |= 1L << (member >>> 6);
    }
    bitmaps[item] = bitmap;
    summaries[item] = summary;
  }

  private static long and(long[][] columns, int index) {
    long bits = columns[0][index];
    for (int i = 1; i < columns.length && bits != 0; i++) {
      bits &= columns[i][index];
    }
    return bits;
  }

  private static int wordsFor(int bits) {
    return (bits + 63) >>> 6;
  }
}
