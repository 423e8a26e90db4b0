package dev.wildset.facets;

import java.util.Arrays;

/**
 * The generators that a part visited, each with its facet, packed into two arrays. Written by one
 * thread and then read by the {@link Assembler}.
 */
final class Findings {
  /** In place of the count: the facet has a closed item, so a later generator will reach it too. */
  static final int FOUND_AGAIN_LATER = 0;

  /** The ints before the items of a facet: its size, its count and its hash. */
  static final int HEADER = 3;

  int[] facets = new int[256];
  int length;

  /** For each facet, which of its items are the generator's: a word for every 64, or part of 64. */
  long[] generators = new long[32];

  private int words;

  static int wordsFor(int facetSize) {
    return Math.max(1, (facetSize + 63) >>> 6);
  }

  /** Notes a generator that has been extended to a facet. */
  void add(Generator generator) {
    makeRoom(generator.faceSize + generator.candidates);
    int first = length + HEADER;
    int size = 0;
    int inFace = 0;
    boolean last = true;
    for (int position = 0; position < generator.candidates; position++) {
      if (generator.inFacet[position]) {
        int item = generator.items[position];
        for (; inFace < generator.faceSize && generator.face[inFace] < item; size++) {
          facets[first + size] = generator.face[inFace++];
          generators[words + (size >>> 6)] |= 1L << size;
        }
        facets[first + size++] = item;
        last &= generator.isOpen(position);
      }
    }
    for (; inFace < generator.faceSize; size++) {
      facets[first + size] = generator.face[inFace++];
      generators[words + (size >>> 6)] |= 1L << size;
    }
    int hash = size;
    for (int at = first; at < first + size; at++) {
      hash = (hash + facets[at]) * 0x9E3779B1;
    }
    facets[length] = size;
    facets[length + 1] = last ? generator.facetCount : FOUND_AGAIN_LATER;
    facets[length + 2] = hash;
    length = first + size;
    words += wordsFor(size);
  }

  private void makeRoom(int facetSize) {
    if (length + HEADER + facetSize > facets.length) {
      facets = Arrays.copyOf(facets, 4 * (length + HEADER + facetSize));
    }
    if (words + wordsFor(facetSize) > generators.length) {
      generators = Arrays.copyOf(generators, 4 * (words + wordsFor(facetSize)));
    }
  }
}
