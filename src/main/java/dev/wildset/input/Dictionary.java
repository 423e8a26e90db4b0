package dev.wildset.input;

/** Numbers distinct texts from 0 in the order they first appear, without an object for each. */
final class Dictionary {
  private final TextPool texts = new TextPool();
  private final Limits limits;

  /** Open addressing; a used slot holds a text's hash above its number plus one. */
  private long[] slots = new long[16];

  Dictionary(Limits limits) {
    this.limits = limits;
  }

  /** The texts by number. It outlives the dictionary, and holds none of its hash table. */
  TextPool texts() {
    return texts;
  }

  /** The heap that the dictionary needs while it next grows. */
  long peakBytes() {
    return texts.peakBytes() + 24L * slots.length;
  }

  /** The text's number; a new text gets the next. */
  int number(Span text) {
    int hash = hash(text);
    int mask = slots.length - 1;
    for (int at = hash & mask; ; at = (at + 1) & mask) {
      long slot = slots[at];
      if (slot == 0) {
        return add(text, hash, at);
      }
      if ((int) (slot >>> 32) == hash && texts.holdsAt((int) slot - 1, text)) {
        return (int) slot - 1;
      }
    }
  }

  private int add(Span text, int hash, int at) {
    limits.checkName(text);
    texts.append(text);
    slots[at] = (long) hash << 32 | texts.size();
    if (texts.size() > slots.length / 4 * 3) {
      grow();
    }
    return texts.size() - 1;
  }

  private void grow() {
    long[] grown = new long[slots.length * 2];
    int mask = grown.length - 1;
    for (long slot : slots) {
      if (slot != 0) {
        int at = (int) (slot >>> 32) & mask;
        while (grown[at] != 0) {
          at = (at + 1) & mask;
        }
        grown[at] = slot;
      }
    }
    slots = grown;
  }

  private static int hash(Span text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash + text.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}
