package dev.wildset.core.sets;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Transactions of which each stands for as many equal ones as its weight says.
 *
 * @param weights one for each set, or null if every weight is 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; a list would take five times the room.
public record WeightedTransactions(SetFamily sets, int @Nullable [] weights) {
  /** Transactions that each count once. */
  public static WeightedTransactions unweighted(SetFamily sets) {
    return new WeightedTransactions(sets, null);
  }

  /** The number of original transactions that this one stands for. */
  public int weight(int tid) {
    return weights == null ? 1 : weights[tid];
  }

  /** The sum of the weights of the first {@code size} listed transactions. */
  public int totalWeight(int[] tids, int size) {
    if (weights == null) {
      return size;
    }
    int total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[tids[i]];
    }
    return total;
  }

  /**
   * Collects transactions, and merges those with the same <em>key</em>: their items below a bound.
   * Of the items from the bound on, a merged transaction keeps those that all its originals hold.
   * With the universe as the bound, exactly the equal transactions are merged.
   */
  public static final class Merger {
    /** An entry is a weight, where its items end, where the next entry starts, and its items. */
    private static final int HEADER = 3;

    private static final int END = 1;
    private static final int NEXT = 2;

    private int[] pool = new int[16];
    private int used;
    private int entries;
    private int totalWeight;
    private int keyBound;

    /** A hash table, at most half full, of where each entry starts plus one. 0 is a free slot. */
    private int[] slots = new int[0];

    private int slotBits;

    /** The length of the key that {@link #slotOf} looked up last. */
    private int keyLength;

    /** Starts empty. */
    public Merger(int keyBound) {
      reset(keyBound, 2);
    }

    /** Starts afresh in the same buffers, with room for this many different transactions. */
    public void reset(int newKeyBound, int expectedEntries) {
      keyBound = newKeyBound;
      used = 0;
      entries = 0;
      totalWeight = 0;
      rehash(33 - Integer.numberOfLeadingZeros(expectedEntries));
    }

    /**
     * Adds a transaction, unless its key is empty.
     *
     * @param numbers each item's new number, in the same order, or -1 to leave it out
     */
    public void add(SetFamily source, int tid, int[] numbers, int weight) {
      int[] target = poolWithRoom(source.end(tid) - source.start(tid));
      int end = used + HEADER;
      for (int at = source.start(tid), last = source.end(tid); at < last; at++) {
        int item = numbers[source.itemAt(at)];
        target[end] = item;
        end += ~item >>> 31; // Adds 1 unless the item is left out, without a jump to mispredict.
      }
      keepOrMerge(end, weight);
    }

    /** Adds the kept items of a transaction, unless their key is empty. */
    public void add(SetFamily source, int tid, BitSet kept) {
      int[] target = poolWithRoom(source.end(tid) - source.start(tid));
      int end = used + HEADER;
      for (int at = source.start(tid), last = source.end(tid); at < last; at++) {
        target[end] = source.itemAt(at);
        end += kept.get(target[end]) ? 1 : 0;
      }
      keepOrMerge(end, 1);
    }

    /** The memory that the buffers take. */
    public long bytes() {
      return 4L * pool.length + 4L * slots.length;
    }

    /**
     * The merged transactions, in the order in which they first came. If their weights add up to
     * less than {@code count}, an empty transaction at the end stands for the rest.
     */
    public WeightedTransactions build(int universe, int count) {
      int[] items = new int[used - HEADER * entries];
      int size = count > totalWeight ? entries + 1 : entries;
      int[] starts = new int[size + 1];
      int[] weights = new int[size];
      int length = 0;
      for (int tid = 0, entry = 0; tid < entries; tid++, entry = pool[entry + NEXT]) {
        int kept = pool[entry + END] - entry - HEADER;
        System.arraycopy(pool, entry + HEADER, items, length, kept);
        length += kept;
        starts[tid + 1] = length;
        weights[tid] = pool[entry];
      }
      if (size > entries) {
        starts[size] = length;
        weights[entries] = count - totalWeight;
      }
      return new WeightedTransactions(SetFamily.ofPacked(universe, starts, items), weights);
    }

    private int[] poolWithRoom(int items) {
      int needed = used + HEADER + items;
      if (needed > pool.length) {
        pool = Arrays.copyOf(pool, needed + needed / 2);
      }
      return pool;
    }

    /** Keeps the items just written at {@link #used}, or merges them into an earlier entry. */
    private void keepOrMerge(int end, int weight) {
      if (end == used + HEADER || pool[used + HEADER] >= keyBound) {
        return;
      }
      totalWeight += weight;
      pool[used + END] = end;
      int slot = slotOf(used);
      if (slots[slot] != 0) {
        pool[slots[slot] - 1] += weight;
        keepSharedItems(slots[slot] - 1, used);
        return;
      }
      slots[slot] = used + 1;
      pool[used] = weight;
      pool[used + NEXT] = end;
      used = end;
      if (++entries * 2L > 1L << slotBits) {
        rehash(slotBits + 1);
      }
    }

    /** Drops the items after the entry's key that the other entry lacks. */
    private void keepSharedItems(int entry, int other) {
      int kept = entry + HEADER + keyLength;
      int otherAt = other + HEADER + keyLength;
      int otherEnd = pool[other + END];
      for (int at = kept, end = pool[entry + END]; at < end; at++) {
        int item = pool[at];
        while (otherAt < otherEnd && pool[otherAt] < item) {
          otherAt++;
        }
        if (otherAt < otherEnd && pool[otherAt] == item) {
          pool[kept++] = item;
        }
      }
      pool[entry + END] = kept;
    }

    /** The slot of the entry with the same key as this one, or else the free slot for that key. */
    private int slotOf(int entry) {
      int keyEnd = entry + HEADER;
      int hash = 0;
      for (int end = pool[entry + END]; keyEnd < end && pool[keyEnd] < keyBound; keyEnd++) {
        hash = (hash + pool[keyEnd] + 1) * 0x9E3779B1;
      }
      keyLength = keyEnd - entry - HEADER;
      int slot = hash >>> -slotBits;
      while (slots[slot] != 0 && !hasKey(slots[slot] - 1, entry + HEADER, keyEnd)) {
        slot = (slot + 1) & ((1 << slotBits) - 1);
      }
      return slot;
    }

    /** Whether the entry's key is {@code pool[from..to)}. */
    private boolean hasKey(int entry, int from, int to) {
      int keyEnd = entry + HEADER + to - from;
      int end = pool[entry + END];
      return (keyEnd == end || (keyEnd < end && pool[keyEnd] >= keyBound))
          && Arrays.equals(pool, entry + HEADER, keyEnd, pool, from, to);
    }

    private void rehash(int newSlotBits) {
      slotBits = newSlotBits;
      if (slots.length < 1 << slotBits) {
        slots = new int[1 << slotBits];
      }
      Arrays.fill(slots, 0, 1 << slotBits, 0);
      for (int entry = 0; entry < used; entry = pool[entry + NEXT]) {
        slots[slotOf(entry)] = entry + 1;
      }
    }
  }
}
