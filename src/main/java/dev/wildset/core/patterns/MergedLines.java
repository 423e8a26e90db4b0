package dev.wildset.core.patterns;

import java.util.Arrays;

/** The weighted, merged transactions of a {@link Projection}. A line's items are ascending. */
final class MergedLines {
  /** For each line: where it starts, where its open items end, where it ends, and its weight. */
  private static final int FIELDS = 4;

  private static final int OPEN_END = 1;
  private static final int END = 2;
  private static final int WEIGHT = 3;

  private final int[] items;
  private final int[] fields;

  private MergedLines(int[] items, int[] fields) {
    this.items = items;
    this.fields = fields;
  }

  int size() {
    return fields.length / FIELDS;
  }

  /** The items of all lines, not copied. */
  int[] items() {
    return items;
  }

  int start(int line) {
    return fields[line * FIELDS];
  }

  int end(int line) {
    return fields[line * FIELDS + END];
  }

  int weight(int line) {
    return fields[line * FIELDS + WEIGHT];
  }

  /** Builds one {@link MergedLines} after another in the same buffers. */
  static final class Merger {
    private int[] items = new int[64];
    private int[] fields = new int[0];

    /** A hash table on the open items: a line's offset in the fields plus one, or 0. */
    private int[] table = new int[0];

    private int tableBits;
    private int open;
    private int itemsUsed;
    private int fieldsUsed;

    void begin(int maxLines, int open) {
      this.open = open;
      itemsUsed = 0;
      fieldsUsed = 0;
      int lines = open < 30 ? Math.min(maxLines, 1 << open) : maxLines;
      tableBits = 33 - Integer.numberOfLeadingZeros(lines);
      if (table.length < 1 << tableBits) {
        table = new int[1 << tableBits];
      }
      if (fields.length < lines * FIELDS) {
        fields = new int[lines * FIELDS];
      }
      Arrays.fill(table, 0, 1 << tableBits, 0);
    }

    /** Adds {@code source[from..to)}, renumbered; an item whose number is negative is left out. */
    void add(int[] source, int from, int to, int[] numbers, int weight) {
      if (items.length - itemsUsed <= to - from) {
        items = Arrays.copyOf(items, itemsUsed + itemsUsed / 2 + to - from + 1);
      }
      int[] target = items;
      int start = itemsUsed;
      int end = start;
      for (int at = from; at < to; at++) {
        int item = numbers[source[at]];
        target[end] = item;
        end += ~item >>> 31;
      }
      int hash = 0;
      int openEnd = start;
      for (; openEnd < end && target[openEnd] < open; openEnd++) {
        hash = (hash + target[openEnd] + 1) * 0x9E3779B1;
      }
      // A transaction without open items belongs to no superset.
      if (openEnd > start) {
        insert(hash, openEnd, end, weight);
      }
    }

    MergedLines finish() {
      return new MergedLines(Arrays.copyOf(items, itemsUsed), Arrays.copyOf(fields, fieldsUsed));
    }

    private void insert(int hash, int openEnd, int end, int weight) {
      int slot = hash >>> -tableBits;
      for (; table[slot] != 0; slot = (slot + 1) & ((1 << tableBits) - 1)) {
        int line = table[slot] - 1;
        if (Arrays.equals(
            items, fields[line], fields[line + OPEN_END], items, itemsUsed, openEnd)) {
          fields[line + WEIGHT] += weight;
          keepShared(line, openEnd, end);
          return;
        }
      }
      table[slot] = fieldsUsed + 1;
      fields[fieldsUsed] = itemsUsed;
      fields[fieldsUsed + OPEN_END] = openEnd;
      fields[fieldsUsed + END] = end;
      fields[fieldsUsed + WEIGHT] = weight;
      fieldsUsed += FIELDS;
      itemsUsed = end;
    }

    /** Cuts the line's passed items down to those that are also in {@code items[from..to)}. */
    private void keepShared(int line, int from, int to) {
      int kept = fields[line + OPEN_END];
      int other = from;
      for (int at = kept; at < fields[line + END]; at++) {
        while (other < to && items[other] < items[at]) {
          other++;
        }
        if (other < to && items[other] == items[at]) {
          items[kept++] = items[at];
        }
      }
      fields[line + END] = kept;
    }
  }
}
