package dev.wildset.core.facets.generators;

import dev.wildset.core.rows.FacetBits;
import dev.wildset.core.rows.FacetRows;
import dev.wildset.core.rows.RowSplitter;
import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;

/**
 * Facets, each with one or more of its generators, packed into one array. One thread writes them,
 * and another may read a {@link #drain drained} copy.
 *
 * <p>An <em>entry</em> is a header, the items of the facet, and then the {@link FacetBits} of each
 * generator, with two ints for a word. An entry is known by the index where it starts.
 */
public final class FacetBuffer {
  /** Replaces the count of a facet with a closed item, which a later generator will reach too. */
  public static final int FOUND_AGAIN_LATER = 0;

  // The header: the ints in the entry, and the size, count and hash of its facet.
  public static final int LENGTH = 0;
  public static final int SIZE = 1;
  public static final int COUNT = 2;
  public static final int HASH = 3;
  public static final int HEADER = 4;

  private int[] ints = new int[0];
  private int length;
  private int size;
  private long[] generators = new long[0];

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** The entries of a drained buffer, not copied. */
  public int[] ints() {
    assert length == ints.length;
    return ints;
  }

  /** Notes a generator that has been extended to a facet. */
  public void add(Generator generator) {
    int facetSize = generator.faceSize + generator.addedSize;
    int entry = append(HEADER + facetSize + 2 * FacetBits.wordsFor(facetSize));
    int[] face = generator.face;
    int[] added = generator.addedItems;
    int[] out = ints;
    int end = entry + HEADER + facetSize;
    int hash = facetSize;
    long inFace = 0;
    // Merges the two lists without a jump, since it is unpredictable which has the next item.
    for (int i = 0, taken = 0; i < facetSize; i++) {
      int fromFace = Branchless.below(face[taken], added[i - taken]);
      int item = Math.min(face[taken], added[i - taken]);
      out[entry + HEADER + i] = item;
      hash = (hash + item) * 0x9E3779B1;
      inFace |= (long) fromFace << i;
      taken += fromFace;
      if ((i & 63) == 63 && i + 1 < facetSize) {
        out[end++] = (int) inFace;
        out[end++] = (int) (inFace >>> 32);
        inFace = 0;
      }
    }
    out[end] = (int) inFace;
    out[end + 1] = (int) (inFace >>> 32);
    out[entry + LENGTH] = length - entry;
    out[entry + SIZE] = facetSize;
    out[entry + COUNT] = generator.addsClosedItem ? FOUND_AGAIN_LATER : generator.facetCount;
    out[entry + HASH] = hash;
  }

  /** Adds a copy of an entry. */
  public void add(int[] source, int entry) {
    int start = append(source[entry + LENGTH]);
    System.arraycopy(source, entry, ints, start, length - start);
  }

  /** Moves the entries into a new buffer that is just large enough. */
  public FacetBuffer drain() {
    FacetBuffer copy = new FacetBuffer();
    copy.ints = Arrays.copyOf(ints, length);
    copy.length = length;
    copy.size = size;
    length = 0;
    size = 0;
    return copy;
  }

  /** The memory that the entries take. */
  public long bytes() {
    return 4L * length;
  }

  /** Where the entry after this one starts. */
  public int next(int entry) {
    return entry + ints[entry + LENGTH];
  }

  /** The facet of an entry. */
  public ItemSet facet(int entry) {
    return ItemSet.ofSorted(ints, entry + HEADER, entry + HEADER + ints[entry + SIZE]);
  }

  /** The count of the facet, or {@link #FOUND_AGAIN_LATER}. */
  public int count(int entry) {
    return ints[entry + COUNT];
  }

  /** The rows of the entry's facet, which must have all its generators here. */
  public FacetRows rows(int entry, ItemSet facet, RowSplitter splitter) {
    int first = entry + HEADER + facet.size();
    int words = (next(entry) - first) >> 1;
    if (generators.length < words) {
      generators = new long[2 * words];
    }
    for (int word = 0, at = first; word < words; word++, at += 2) {
      generators[word] = Integer.toUnsignedLong(ints[at]) | (long) ints[at + 1] << 32;
    }
    return splitter.rows(facet, generators, words);
  }

  /** Makes room for one more entry, and returns where it starts. */
  private int append(int entryLength) {
    int start = length;
    length += entryLength;
    size++;
    if (length > ints.length) {
      ints = Arrays.copyOf(ints, 2 * length);
    }
    return start;
  }
}
