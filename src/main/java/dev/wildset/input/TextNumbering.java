package dev.wildset.input;

/** Numbers distinct texts from 0 in the order they first appear, without an object for each. */
public final class TextNumbering {
  private final PackedStringList texts = new PackedStringList();
  private final InputLimits limits;

  /** A hash table with linear probing. A key of 0 marks a free slot. */
  private long[] keys = new long[16];

  private int[] numbers = new int[16];

  public TextNumbering(InputLimits limits) {
    this.limits = limits;
  }

  /** The texts by number. Keeping this list does not keep the hash table in memory. */
  public PackedStringList texts() {
    return texts;
  }

  /** The bytes in use while the table next grows, when its old and new arrays both exist. */
  public long peakBytes() {
    return texts.peakBytes() + 36L * keys.length;
  }

  /** The number of the text. A text that has not been seen gets the next free number. */
  public int numberOf(CharSlice text) {
    long key = text.key();
    assert key != 0 && texts.size() < keys.length : "probing needs a free slot to end";
    int mask = keys.length - 1;
    for (int at = hash(key) & mask; ; at = (at + 1) & mask) {
      if (keys[at] == key && (key > 0 || texts.equalsAt(numbers[at], text))) {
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
        int at = hash(oldKeys[old]) & mask;
        while (keys[at] != 0) {
          at = (at + 1) & mask;
        }
        keys[at] = oldKeys[old];
        numbers[at] = oldNumbers[old];
      }
    }
  }

  private static int hash(long key) {
    return (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
