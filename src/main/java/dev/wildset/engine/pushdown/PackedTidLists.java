package dev.wildset.engine.pushdown;

import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;

/**
 * The tid-lists of one piece, each as the gaps between its transactions, seven bits to a byte. That
 * is a little over one byte for each occurrence of an item.
 */
final class PackedTidLists {
  private static final int MORE_BYTES_FOLLOW = 0x80;

  private final int first;
  private byte[] bytes = new byte[1024];
  private int length;
  private int lists;
  private int occurrences;
  private int previous;

  /** Starts the lists of a piece whose first transaction has this number. */
  PackedTidLists(int first) {
    this.first = first;
    previous = first - 1;
  }

  /** Ends the lists of all items before this one. A gap of 0 stands for the end of a list. */
  void skipTo(int item) {
    for (; lists < item; lists++) {
      write(0);
      previous = first - 1;
    }
  }

  /** Adds a transaction to the open list, in ascending order. */
  void add(int tid) {
    assert tid > previous : "a gap of 0 would end the list";
    write(tid - previous);
    previous = tid;
    occurrences++;
  }

  /** Ends the lists of all items, and gives back spare room. */
  void finish(int universe) {
    skipTo(universe);
    bytes = Arrays.copyOf(bytes, length);
  }

  int bytes() {
    return length;
  }

  /** For each item, its transactions, numbered from 0 within the piece. */
  SetFamily unpack(int transactions) {
    SetFamily.Builder family = new SetFamily.Builder(lists, occurrences);
    int tid = -1;
    int gap = 0;
    int shift = 0;
    for (byte next : bytes) {
      gap |= (next & ~MORE_BYTES_FOLLOW & 0xFF) << shift;
      if (next < 0) {
        shift += 7;
        continue;
      }
      if (gap == 0) {
        family.endSet();
        tid = -1;
      } else {
        tid += gap;
        family.addItem(tid);
      }
      gap = 0;
      shift = 0;
    }
    return family.build(transactions);
  }

  private void write(int gap) {
    if (length + Integer.BYTES >= bytes.length) {
      bytes = Arrays.copyOf(bytes, bytes.length * 2);
    }
    int rest = gap;
    for (; rest >= MORE_BYTES_FOLLOW; rest >>>= 7) {
      bytes[length++] = (byte) (rest | MORE_BYTES_FOLLOW);
    }
    bytes[length++] = (byte) rest;
  }
}
