package dev.wildset.core.facets.generators;

import dev.wildset.core.Task;
import dev.wildset.core.Task.Outcome;
import dev.wildset.core.rows.FacetBits;
import java.util.Arrays;
import java.util.List;

/**
 * The facets that a task found, each with the generator that led to it, packed into two arrays. One
 * thread writes them, and another may read them afterwards.
 */
public final class FacetBuffer {
  /** Replaces the count of a facet with a closed item, which a later generator will reach too. */
  public static final int FOUND_AGAIN_LATER = 0;

  /** An entry is this many ints, the facet's size, count and hash, and then the facet's items. */
  public static final int HEADER = 3;

  private int[] facets = new int[0];
  private int length;

  /** For each entry, the {@link FacetBits} that tell which of its items are in the generator. */
  private long[] generators = new long[0];

  private int words;

  /** Notes a generator that has been extended to a facet. */
  public void add(Generator generator) {
    int size = generator.faceSize + generator.addedSize;
    if (length + HEADER + size > facets.length || words + size >= generators.length) {
      facets = Arrays.copyOf(facets, Math.max(facets.length, 2 * (length + HEADER + size)));
      generators = Arrays.copyOf(generators, Math.max(generators.length, 2 * (words + size + 1)));
    }
    int[] face = generator.face;
    int[] added = generator.addedItems;
    int[] out = facets;
    int first = length + HEADER;
    int hash = size;
    long inFace = 0;
    // Merges the two lists without a jump, since it is unpredictable which has the next item.
    for (int i = 0, taken = 0; i < size; i++) {
      int fromFace = Branchless.below(face[taken], added[i - taken]);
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
    out[length + 1] = generator.addsClosedItem ? FOUND_AGAIN_LATER : generator.facetCount;
    out[length + 2] = hash;
    length = first + size;
  }

  /** Moves the entries into the outcome of a task, in arrays that are just large enough. */
  public Outcome<Workspace, FacetBuffer> drain(List<? extends Task<Workspace, FacetBuffer>> rest) {
    FacetBuffer copy = new FacetBuffer();
    copy.facets = Arrays.copyOf(facets, length);
    copy.length = length;
    copy.generators = Arrays.copyOf(generators, words);
    copy.words = words;
    length = 0;
    words = 0;
    return new Outcome<>(copy, 4L * copy.length + 8L * copy.words, rest);
  }

  /** The number of ints that all entries take. */
  public int length() {
    return length;
  }

  /** The entries, not copied. */
  public int[] items() {
    return facets;
  }

  /** The generators of the entries, not copied. */
  public long[] generatorBits() {
    return generators;
  }

  /** The size of the facet whose entry starts at this index. */
  public int size(int entry) {
    return facets[entry];
  }

  /** The count of the facet, or {@link #FOUND_AGAIN_LATER}. */
  public int count(int entry) {
    return facets[entry + 1];
  }

  /** A hash of the items of the facet. */
  public int hash(int entry) {
    return facets[entry + 2];
  }
}
