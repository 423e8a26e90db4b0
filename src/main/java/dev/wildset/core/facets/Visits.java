package dev.wildset.core.facets;

import dev.wildset.core.Task.Outcome;
import dev.wildset.core.rows.FacetBits;
import java.util.Arrays;
import java.util.List;

/**
 * The generators that a part visited, each with its facet, packed into two arrays. Written by one
 * thread and then read by the {@link Assembler}.
 */
final class Visits {
  /** In place of the count: the facet has a closed item, so a later generator will reach it too. */
  static final int FOUND_AGAIN_LATER = 0;

  /** The ints before the items of a facet: its size, its count and its hash. */
  static final int HEADER = 3;

  int[] facets = new int[0];
  int length;

  /** For each facet, the {@link FacetBits} of its generator. */
  long[] generators = new long[0];

  private int words;

  /** Notes a generator that has been extended to a facet. */
  void add(Generator generator) {
    int size = generator.faceSize + generator.added;
    if (length + HEADER + size > facets.length || words + size >= generators.length) {
      makeRoom(size);
    }
    int[] face = generator.face;
    int[] added = generator.addedItems;
    int[] out = facets;
    int first = length + HEADER;
    int hash = size;
    long inFace = 0;
    // A merge without a jump: which of the two lists comes next cannot be predicted.
    for (int i = 0, taken = 0; i < size; i++) {
      int fromFace = Flag.below(face[taken], added[i - taken]);
      int item = Math.min(face[taken], added[i - taken]);
      out[first + i] = item;
      hash = (hash + item) * 0x9E3779B1;
      inFace |= (long) fromFace << i;
      taken += fromFace;
      if ((i & 63) == 63 && i + 1 < size) {
        generators[words++] = inFace;
        inFace = 0;
      }
    }
    generators[words++] = inFace;
    out[length] = size;
    out[length + 1] = generator.addedClosed ? FOUND_AGAIN_LATER : generator.facetCount;
    out[length + 2] = hash;
    length = first + size;
  }

  /** Empties these visits into the outcome of a part, which is no larger than it need be. */
  Outcome<Workspace, Visits> drain(List<Part> rest) {
    Visits copy = new Visits();
    copy.facets = Arrays.copyOf(facets, length);
    copy.length = length;
    copy.generators = Arrays.copyOf(generators, words);
    copy.words = words;
    length = 0;
    words = 0;
    return new Outcome<>(copy, 4L * copy.length + 8L * copy.words, rest);
  }

  private void makeRoom(int facetSize) {
    facets = Arrays.copyOf(facets, Math.max(facets.length, 2 * (length + HEADER + facetSize)));
    generators =
        Arrays.copyOf(generators, Math.max(generators.length, 2 * (words + facetSize + 1)));
  }
}
