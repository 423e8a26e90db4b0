package dev.wildset.rows;

import dev.wildset.sets.ItemSet;
import java.util.Arrays;

/**
 * Subsets of one facet such that its new faces are those that hold one. They need not be minimal.
 */
public final class Generators {
  private final ItemSet facet;

  /** The {@link Bits} of one generator after another. */
  private long[] bits;

  private int length;

  /** Starts with no generator. */
  public Generators(ItemSet facet) {
    this.facet = facet;
    bits = new long[4 * Bits.wordsFor(facet.size())];
  }

  /** The facet. */
  public ItemSet facet() {
    return facet;
  }

  /** Adds the generator whose {@link Bits} start at {@code from}. */
  public void add(long[] generator, int from) {
    if (length == bits.length) {
      bits = Arrays.copyOf(bits, 2 * length);
    }
    int words = Bits.wordsFor(facet.size());
    Bits.copy(generator, from, bits, length, words);
    length += words;
  }

  long[] bits() {
    return bits;
  }

  int length() {
    return length;
  }
}
