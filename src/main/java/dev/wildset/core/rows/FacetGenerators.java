package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;

/** The generators inside a facet, minimal or not. A face is new if it holds one of them. */
public final class FacetGenerators {
  private final ItemSet facet;

  /** The {@link FacetBits} of one generator after another. */
  long[] bits;

  int length;

  /** Starts with no generator. */
  public FacetGenerators(ItemSet facet) {
    this.facet = facet;
    bits = new long[4 * FacetBits.wordsFor(facet.size())];
  }

  /** The facet. */
  public ItemSet facet() {
    return facet;
  }

  /** Adds the generator whose {@link FacetBits} start at {@code from}. */
  public void add(long[] generator, int from) {
    if (length == bits.length) {
      bits = Arrays.copyOf(bits, 2 * length);
    }
    int words = FacetBits.wordsFor(facet.size());
    FacetBits.copy(generator, from, bits, length, words);
    length += words;
  }
}
