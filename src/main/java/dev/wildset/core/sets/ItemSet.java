package dev.wildset.core.sets;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of items, held as an ascending array. Sets compare lexicographically. */
public final class ItemSet implements Comparable<ItemSet>, Serializable {
  private static final long serialVersionUID = 1L;

  /** The set without items. */
  public static final ItemSet EMPTY = new ItemSet(new int[0]);

  private final int[] items;

  private ItemSet(int[] items) {
    this.items = items;
  }

  /** The set of these items, which may come in any order and be repeated. */
  public static ItemSet of(int... items) {
    int[] copy = items.clone();
    return wrap(copy, sortDistinct(copy, 0, copy.length));
  }

  /** Copies {@code items[from..to)}, which must be strictly ascending. */
  public static ItemSet ofSorted(int[] items, int from, int to) {
    return from == to ? EMPTY : new ItemSet(Arrays.copyOfRange(items, from, to));
  }

  /** The items from 0 up to but not including {@code universe}. */
  public static ItemSet range(int universe) {
    int[] items = new int[universe];
    Arrays.setAll(items, item -> item);
    return new ItemSet(items);
  }

  /** The number of items. */
  public int size() {
    return items.length;
  }

  /** Whether there are no items. */
  public boolean isEmpty() {
    return items.length == 0;
  }

  /** The item at this position in ascending order. */
  public int get(int index) {
    return items[index];
  }

  /** The position of the item in ascending order, or a negative number if it is absent. */
  public int indexOf(int item) {
    return Arrays.binarySearch(items, item);
  }

  /** Whether the item is a member. */
  public boolean contains(int item) {
    return indexOf(item) >= 0;
  }

  /** Whether {@code other} is a subset of this set. */
  public boolean containsAll(ItemSet other) {
    return other.size() <= size() && intersectionSize(other) == other.size();
  }

  /** The number of items that are in both sets. */
  public int intersectionSize(ItemSet other) {
    int shared = 0;
    int j = 0;
    for (int item : items) {
      while (j < other.items.length && other.items[j] < item) {
        j++;
      }
      if (j < other.items.length && other.items[j] == item) {
        shared++;
      }
    }
    return shared;
  }

  /** The items of this set that are not in {@code other}. */
  public ItemSet minus(ItemSet other) {
    int[] kept = new int[items.length];
    int size = 0;
    int j = 0;
    for (int item : items) {
      while (j < other.items.length && other.items[j] < item) {
        j++;
      }
      if (j == other.items.length || other.items[j] != item) {
        kept[size++] = item;
      }
    }
    return wrap(kept, size);
  }

  /** The items in either set. */
  public ItemSet union(ItemSet other) {
    int[] merged = new int[items.length + other.items.length];
    int size = 0;
    int j = 0;
    for (int item : items) {
      for (; j < other.items.length && other.items[j] <= item; j++) {
        if (other.items[j] < item) {
          merged[size++] = other.items[j];
        }
      }
      merged[size++] = item;
    }
    System.arraycopy(other.items, j, merged, size, other.items.length - j);
    return wrap(merged, size + other.items.length - j);
  }

  /** This set and one more item. */
  public ItemSet with(int item) {
    return union(new ItemSet(new int[] {item}));
  }

  /** This set with one item removed. */
  public ItemSet without(int item) {
    return minus(new ItemSet(new int[] {item}));
  }

  /** The items that pass the test. */
  public ItemSet filter(IntPredicate keep) {
    int[] kept = new int[items.length];
    int size = 0;
    for (int item : items) {
      if (keep.test(item)) {
        kept[size++] = item;
      }
    }
    return wrap(kept, size);
  }

  /** The items whose positions in ascending order are the set bits, from word {@code from} on. */
  public ItemSet select(long[] positions, int from) {
    int size = Long.bitCount(positions[from]);
    for (int word = 1; word << 6 < items.length; word++) {
      size += Long.bitCount(positions[from + word]);
    }
    if (size == 0 || size == items.length) {
      return size == 0 ? EMPTY : this;
    }
    int[] kept = new int[size];
    for (int word = 0, at = 0; at < size; word++) {
      for (long left = positions[from + word]; left != 0; left &= left - 1) {
        kept[at++] = items[word << 6 | Long.numberOfTrailingZeros(left)];
      }
    }
    return new ItemSet(kept);
  }

  /** The set of the values that the function gives for the items. */
  public ItemSet map(IntUnaryOperator image) {
    int[] images = new int[items.length];
    for (int i = 0; i < images.length; i++) {
      images[i] = image.applyAsInt(items[i]);
    }
    return wrap(images, sortDistinct(images, 0, images.length));
  }

  /** The items in ascending order. */
  public IntStream stream() {
    return Arrays.stream(items);
  }

  /** A copy of the items in ascending order. */
  public int[] toArray() {
    return items.clone();
  }

  @Override
  public int compareTo(ItemSet other) {
    return Arrays.compare(items, other.items);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ItemSet set && Arrays.equals(items, set.items);
  }

  @Override
  public int hashCode() {
    // With the usual multiplier, 31, many sets of small integers have the same hash.
    int hash = items.length;
    for (int item : items) {
      hash = (hash + item) * 0x9E3779B1;
    }
    return hash;
  }

  @Override
  public String toString() {
    return stream().mapToObj(Integer::toString).collect(Collectors.joining(",", "{", "}"));
  }

  /** Sorts {@code items[from..to)}, moves the distinct ones to the front and returns their end. */
  static int sortDistinct(int[] items, int from, int to) {
    Arrays.sort(items, from, to);
    int end = from;
    for (int i = from; i < to; i++) {
      if (end == from || items[i] != items[end - 1]) {
        items[end++] = items[i];
      }
    }
    return end;
  }

  private static ItemSet wrap(int[] items, int size) {
    return size == items.length ? new ItemSet(items) : ofSorted(items, 0, size);
  }
}
