package dev.wildset.core.facets;

import static dev.wildset.core.facets.generators.FacetBuffer.COUNT;
import static dev.wildset.core.facets.generators.FacetBuffer.FOUND_AGAIN_LATER;
import static dev.wildset.core.facets.generators.FacetBuffer.HASH;
import static dev.wildset.core.facets.generators.FacetBuffer.HEADER;
import static dev.wildset.core.facets.generators.FacetBuffer.LENGTH;
import static dev.wildset.core.facets.generators.FacetBuffer.SIZE;

import dev.wildset.core.facets.generators.FacetBuffer;
import java.util.Arrays;

/**
 * The facets that will be found again, with their generators so far, in a hash table with linear
 * probing. Each is one array in the format of a {@link FacetBuffer} entry. The arrays are used
 * again, since otherwise the collector spends a tenth of the search on moving them.
 */
final class ExpectedFacets {
  /** This many facets are prefetched together, so that their cache misses overlap. */
  private static final int LOOKAHEAD = 32;

  /** The hash of a facet in the high half and the number of its array in the low, or 0 if free. */
  private long[] slots = new long[1 << 10];

  private int size;

  /** The arrays by number, from 1. Their lengths are powers of two. */
  private int[][] arrays = {new int[HEADER], new int[0]};

  private int arraysMade;

  /** For each power, the first unused array, which starts with the number of the next, or 0. */
  private final int[] firstUnused = new int[Integer.SIZE];

  /** Never read; it keeps the compiler from dropping the loads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  int size() {
    return size;
  }

  /**
   * Notes each generator, and moves the facets that thereby have their last to {@code complete}.
   */
  void addAll(FacetBuffer found, FacetBuffer complete) {
    int[] ints = found.ints();
    for (int entry = 0; entry < ints.length; ) {
      entry = addRange(ints, entry, prefetch(ints, entry), complete);
    }
  }

  /** Starts to bring what the next entries need into the cache, and returns their end. */
  private int prefetch(int[] ints, int from) {
    int entry = from;
    int sum = 0;
    for (int left = LOOKAHEAD; left > 0 && entry < ints.length; left--) {
      long first = slots[firstSlot(ints[entry + HASH])];
      sum += arrays[hashIn(first) == ints[entry + HASH] ? (int) first : 0][SIZE];
      entry += ints[entry + LENGTH];
    }
    fetched = sum;
    return entry;
  }

  private int addRange(int[] ints, int from, int to, FacetBuffer complete) {
    for (int entry = from; entry < to; entry += ints[entry + LENGTH]) {
      int slot = find(ints, entry);
      boolean isLast = ints[entry + COUNT] != FOUND_AGAIN_LATER;
      if (slots[slot] != 0) {
        int[] known = addGenerator(slot, ints, entry);
        if (isLast) {
          known[COUNT] = ints[entry + COUNT];
          complete.add(known, 0);
          remove(slot);
        }
      } else if (isLast) {
        complete.add(ints, entry);
      } else {
        put(slot, ints, entry);
      }
    }
    return to;
  }

  /** The slot of the entry's facet, or the free one where it belongs. */
  private int find(int[] ints, int entry) {
    int hash = ints[entry + HASH];
    int slot = firstSlot(hash);
    while (slots[slot] != 0
        && (hashIn(slots[slot]) != hash || !isSame(arrays[(int) slots[slot]], ints, entry))) {
      slot = nextSlot(slot);
    }
    return slot;
  }

  private static boolean isSame(int[] known, int[] ints, int entry) {
    int difference = known[SIZE] ^ ints[entry + SIZE];
    for (int at = HEADER, end = difference == 0 ? HEADER + known[SIZE] : 0; at < end; at++) {
      difference |= known[at] ^ ints[entry + at];
    }
    return difference == 0;
  }

  private int[] addGenerator(int slot, int[] ints, int entry) {
    int[] known = arrays[(int) slots[slot]];
    int first = HEADER + known[SIZE];
    int end = known[LENGTH];
    int length = end + ints[entry + LENGTH] - first;
    if (length > known.length) {
      int larger = copy(known, 0, length);
      release((int) slots[slot]);
      slots[slot] = (long) ints[entry + HASH] << 32 | larger;
      known = arrays[larger];
    }
    for (int from = entry + first; end < length; end++) {
      known[end] = ints[from++];
    }
    known[LENGTH] = length;
    return known;
  }

  private void put(int slot, int[] ints, int entry) {
    slots[slot] = (long) ints[entry + HASH] << 32 | copy(ints, entry, ints[entry + LENGTH] + 2);
    if (++size > slots.length / 2) {
      grow();
    }
  }

  /** Frees a slot, and moves up the entries that were pushed past it. */
  private void remove(int slot) {
    release((int) slots[slot]);
    int mask = slots.length - 1;
    int gap = slot;
    for (int next = nextSlot(gap); slots[next] != 0; next = nextSlot(next)) {
      if (((next - firstSlot(hashIn(slots[next]))) & mask) >= ((next - gap) & mask)) {
        slots[gap] = slots[next];
        gap = next;
      }
    }
    slots[gap] = 0;
    size--;
  }

  /** Copies an entry to an unused array with at least this capacity, and returns its number. */
  private int copy(int[] ints, int entry, int capacity) {
    int power = Integer.SIZE - Integer.numberOfLeadingZeros(capacity - 1);
    int number = firstUnused[power];
    if (number == 0) {
      number = ++arraysMade;
      if (number == arrays.length) {
        arrays = Arrays.copyOf(arrays, 2 * number);
      }
      arrays[number] = new int[1 << power];
    }
    firstUnused[power] = arrays[number][0];
    System.arraycopy(ints, entry, arrays[number], 0, ints[entry + LENGTH]);
    return number;
  }

  private void release(int number) {
    int power = Integer.numberOfTrailingZeros(arrays[number].length);
    arrays[number][0] = firstUnused[power];
    firstUnused[power] = number;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long moved : old) {
      if (moved != 0) {
        int slot = firstSlot(hashIn(moved));
        while (slots[slot] != 0) {
          slot = nextSlot(slot);
        }
        slots[slot] = moved;
      }
    }
  }

  private static int hashIn(long slot) {
    return (int) (slot >>> 32);
  }

  private int firstSlot(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
  }

  private int nextSlot(int slot) {
    return (slot + 1) & (slots.length - 1);
  }
}
