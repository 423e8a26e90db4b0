package dev.wildset.rows;

import dev.wildset.base.Budget;
import dev.wildset.sets.ItemSet;
import java.util.Arrays;
import java.util.List;

/**
 * The faces that are new in one facet, learnt from their generators: they are the subsets of the
 * facet that hold a generator. The same sets are those that meet every minimal transversal of the
 * generators, and these constraints are what is kept, by Berge's method.
 */
public final class NewFaces {
  private final ItemSet facet;
  private final int words;

  /** One after another. Before the first generator there is one, which nothing can meet. */
  private long[] constraints;

  private int length;

  /** Starts with no generator. */
  public NewFaces(ItemSet facet) {
    this.facet = facet;
    words = Bits.wordsFor(facet);
    constraints = new long[8 * words];
    length = words;
  }

  /** The one row of a facet that has one generator, given as to {@link #add}. */
  public static Row above(ItemSet facet, long[] bits, int from) {
    long[] required = Arrays.copyOfRange(bits, from, from + Bits.wordsFor(facet));
    return new Row(
        facet.select(required), facet.select(Bits.minus(Bits.all(facet), required)), List.of());
  }

  /** The facet. */
  public ItemSet facet() {
    return facet;
  }

  /**
   * Adds a generator, which need not be minimal: the facet's {@code i}-th item is in it if bit
   * {@code i} is set, counting from {@code bits[from]}.
   */
  public void add(long[] bits, int from) {
    int met = 0;
    for (int at = 0; at < length; at += words) {
      if (meets(at, bits, from)) {
        swap(at, met);
        met += words;
      }
    }
    int missed = length;
    for (int at = met; at < missed; at += words) {
      extend(at, met, bits, from);
    }
    System.arraycopy(constraints, missed, constraints, met, length - missed);
    length -= missed - met;
  }

  /** The rows that hold the new faces. There must be a generator. */
  public List<Row> rows(Budget budget) {
    long[][] separate = new long[length / words][];
    for (int i = 0; i < separate.length; i++) {
      separate[i] = Arrays.copyOfRange(constraints, i * words, (i + 1) * words);
    }
    return Splitter.rows(facet, separate, budget);
  }

  /** Appends the missed constraint with each item of the generator that leaves it minimal. */
  private void extend(int missed, int met, long[] bits, int from) {
    for (int word = 0; word < words; word++) {
      long items = bits[from + word];
      for (int at = 0; at < met && items != 0; at += words) {
        if (countOutside(at, missed) == 1) {
          items &= ~constraints[at + word];
        }
      }
      for (; items != 0; items &= items - 1) {
        if (length == constraints.length) {
          constraints = Arrays.copyOf(constraints, 2 * length);
        }
        for (int i = 0; i < words; i++) {
          constraints[length + i] = constraints[missed + i];
        }
        constraints[length + word] |= items & -items;
        length += words;
      }
    }
  }

  private boolean meets(int at, long[] bits, int from) {
    long shared = constraints[at] & bits[from];
    for (int word = 1; word < words; word++) {
      shared |= constraints[at + word] & bits[from + word];
    }
    return shared != 0;
  }

  private int countOutside(int at, int other) {
    int count = Long.bitCount(constraints[at] & ~constraints[other]);
    for (int word = 1; word < words; word++) {
      count += Long.bitCount(constraints[at + word] & ~constraints[other + word]);
    }
    return count;
  }

  private void swap(int a, int b) {
    for (int word = 0; a != b && word < words; word++) {
      long held = constraints[a + word];
      constraints[a + word] = constraints[b + word];
      constraints[b + word] = held;
    }
  }
}
