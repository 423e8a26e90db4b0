package dev.wildset.rows;

import dev.wildset.sets.ItemSet;
import java.util.Arrays;

/**
 * The faces that are new in one facet, as the minimal sets that a new face must meet. They are
 * learnt either from earlier facets or from generators, never from both.
 */
public final class Constraints {
  private final ItemSet facet;
  private final int words;

  /** The {@link Bits} of one constraint after another. None holds another. */
  private long[] bits;

  private int length;

  private Constraints(ItemSet facet, int count) {
    this.facet = facet;
    words = Bits.wordsFor(facet.size());
    bits = new long[6 * words];
    length = count * words;
  }

  /** No face is new until a generator comes: the one constraint is empty, and cannot be met. */
  public static Constraints noneNew(ItemSet facet) {
    return new Constraints(facet, 1);
  }

  /** Every face is new until an earlier facet comes. */
  static Constraints allNew(ItemSet facet) {
    return new Constraints(facet, 0);
  }

  /** The facet. */
  public ItemSet facet() {
    return facet;
  }

  /**
   * Makes every face new that holds the generator, whose {@link Bits} start at {@code from}. The
   * constraints are the minimal transversals of the generators, and this is a step of Berge's
   * method. A generator that is not minimal changes nothing.
   */
  public void addGenerator(long[] generator, int from) {
    int met = 0;
    for (int at = 0; at < length; at += words) {
      if (Bits.meet(bits, at, generator, from, words)) {
        swap(at, met);
        met += words;
      }
    }
    int missed = length;
    if (met < missed) {
      for (int at = met; at < missed; at += words) {
        for (int word = 0; word < words; word++) {
          extend(at, word, generator[from + word] & ~completing(at, met, word));
        }
      }
      Bits.copy(bits, missed, bits, met, length - missed);
      length -= missed - met;
    }
  }

  /** Makes every face old that lies in an earlier facet, given by this one's items outside it. */
  void addOutside(long[] outside, int from) {
    for (int at = 0; at < length; at += words) {
      if (Bits.countOutside(bits, at, outside, from, words) == 0) {
        return;
      }
    }
    int kept = 0;
    for (int at = 0; at < length; at += words) {
      if (Bits.countOutside(outside, from, bits, at, words) > 0) {
        Bits.copy(bits, at, bits, kept, words);
        kept += words;
      }
    }
    length = kept;
    append(outside, from);
  }

  long[] bits() {
    return bits;
  }

  int length() {
    return length;
  }

  /** One word of the items with which a constraint would hold one of those before {@code end}. */
  private long completing(int constraint, int end, int word) {
    long items = 0;
    for (int at = 0; at < end; at += words) {
      items |= Bits.countOutside(bits, at, bits, constraint, words) == 1 ? bits[at + word] : 0;
    }
    return items;
  }

  /** Appends the constraint with each of the items in one word. */
  private void extend(int constraint, int word, long items) {
    for (long left = items; left != 0; left &= left - 1) {
      append(bits, constraint);
      bits[length - words + word] |= left & -left;
    }
  }

  private void append(long[] set, int from) {
    if (length == bits.length) {
      bits = Arrays.copyOf(bits, 2 * length);
    }
    Bits.copy(set, from, bits, length, words);
    length += words;
  }

  private void swap(int a, int b) {
    for (int word = 0; a != b && word < words; word++) {
      long held = bits[a + word];
      bits[a + word] = bits[b + word];
      bits[b + word] = held;
    }
  }
}
