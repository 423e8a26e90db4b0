package dev.wildset.input;

/** Numbers distinct texts from 0 in the order they first appear, without an object for each. */
final class TextNumbering {
  private final PackedStringList texts = new PackedStringList();
  private final InputLimits limits;

  /** Open addressing. A key of 0 marks a free slot. */
  private long[] keys = new long[16];

  private int[] numbers = new int[16];

  TextNumbering(InputLimits limits) {
    this.limits = limits;
  }

  /** The texts by number. It outlives the dictionary, and holds none of its hash table. */
  PackedStringList texts() {
    return texts;
  }

  /** The heap that the dictionary needs while it next grows. */
  long peakBytes() {
    return texts.peakBytes() + 36L * keys.length;
  }

  /** The text's number; a new text gets the next. */
  int number(CharSlice text) {
    long key = text.key();
    int mask = keys.length - 1;
    for (int at = slot(key) & mask; ; at = (at + 1) & mask) {
      if (keys[at] == key && (key > 0 || texts.holdsAt(numbers[at], text))) {
        return numbers[at];
      }
      if (keys[at] == 0) {
        return add(text, key, at);
      }
    }
  }

  private int add(CharSlice text, long key, int at) {
    limits.checkName(text);
    keys[at] = key;
    numbers[at] = texts.size();
    texts.append(text);
    if (texts.size() > keys.length / 4 * 3) {
      grow();
    }
    return texts.size() - 1;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldNumbers = numbers;
    keys = new long[oldKeys.length * 2];
    numbers = new int[keys.length];
    int mask = keys.length - 1;
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int at = slot(oldKeys[old]) & mask;
        while (keys[at] != 0) {
          at = (at + 1) & mask;
        }
        keys[at] = oldKeys[old];
        numbers[at] = oldNumbers[old];
      }
    }
  }

  private static int slot(long key) {
    return (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
