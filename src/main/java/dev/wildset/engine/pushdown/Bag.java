package dev.wildset.engine.pushdown;

import dev.wildset.core.facets.Complex.Weighted;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import java.util.BitSet;

/** Transactions cut down to some items, of which equal ones are kept once, with a weight. */
final class Bag {
  /** A line is its weight, its length and then its items. */
  private static final int HEADER = 2;

  private final BitSet kept = new BitSet();
  private int[] pool = new int[16];
  private int used;
  private int lines;
  private int added;

  /** Open addressing: where each line starts in the pool, plus one. At most half full. */
  private int[] slots = new int[8];

  Bag(ItemSet items) {
    items.stream().forEach(kept::set);
  }

  /** Adds a transaction, unless nothing is left of it. */
  void add(SetFamily piece, int transaction) {
    int needed = used + HEADER + piece.end(transaction) - piece.start(transaction);
    if (needed > pool.length) {
      pool = Arrays.copyOf(pool, needed + needed / 2);
    }
    int end = used + HEADER;
    for (int at = piece.start(transaction); at < piece.end(transaction); at++) {
      pool[end] = piece.itemAt(at);
      end += kept.get(pool[end]) ? 1 : 0;
    }
    pool[used + 1] = end - used - HEADER;
    if (end == used + HEADER) {
      return;
    }
    added++;
    int slot = slotOf(used);
    if (slots[slot] != 0) {
      pool[slots[slot] - 1]++;
      return;
    }
    pool[used] = 1;
    slots[slot] = used + 1;
    used = end;
    if (++lines * 2 > slots.length) {
      rehash();
    }
  }

  long bytes() {
    return 4L * pool.length + 4L * slots.length + kept.size() / 8;
  }

  /** The lines, and an empty one for those of the {@code count} transactions that left none. */
  Weighted toWeighted(int count, int universe, int minCount) {
    SetFamily.Builder family = new SetFamily.Builder(lines + 1, used - HEADER * lines);
    int[] weights = new int[count > added ? lines + 1 : lines];
    for (int line = 0, start = 0; line < lines; line++, start = end(start)) {
      weights[line] = pool[start];
      for (int at = start + HEADER; at < end(start); at++) {
        family.addItem(pool[at]);
      }
      family.endSet();
    }
    if (count > added) {
      weights[lines] = count - added;
      family.endSet();
    }
    return new Weighted(family.build(universe), weights, minCount);
  }

  private int end(int start) {
    return start + HEADER + pool[start + 1];
  }

  /** The slot that holds a line equal to this one, or else the free slot where it belongs. */
  private int slotOf(int start) {
    int end = end(start);
    int hash = 0;
    for (int at = start + 1; at < end; at++) {
      hash = (hash + pool[at]) * 0x9E3779B1;
    }
    int slot = hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(pool, slots[slot], end(slots[slot] - 1), pool, start + 1, end)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void rehash() {
    slots = new int[slots.length * 2];
    for (int start = 0; start < used; start = end(start)) {
      slots[slotOf(start)] = start + 1;
    }
  }
}
