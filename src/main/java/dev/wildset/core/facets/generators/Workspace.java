package dev.wildset.core.facets.generators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The buffers that one thread reuses. No result depends on what they held before. */
public final class Workspace {
  final BitmapPacker packer = new BitmapPacker();
  final GeneratorFactory generatorFactory = new GeneratorFactory(this);

  final Leaf leaf = new Leaf();
  final BitRows.Selection selectedRows = new BitRows.Selection();

  /** An estimate of the time that the task has taken, which is the same on every run. */
  long nanos;

  /** Empty between tasks. */
  final FacetBuffer facetBuffer = new FacetBuffer();

  private final List<WordGenerator> wordGenerators = new ArrayList<>();
  private final List<BitmapGenerator> bitmapGenerators = new ArrayList<>();
  private final List<BitRowsGenerator> bitRowsGenerators = new ArrayList<>();
  private long[] words = new long[0];
  private int[] tally = new int[0];

  /** The generator to refill for a face of this size. No two on the stack have the same size. */
  WordGenerator wordGenerator(int faceSize) {
    while (wordGenerators.size() <= faceSize) {
      wordGenerators.add(new WordGenerator());
    }
    return wordGenerators.get(faceSize);
  }

  /** As {@link #wordGenerator}. */
  BitmapGenerator bitmapGenerator(int faceSize) {
    while (bitmapGenerators.size() <= faceSize) {
      bitmapGenerators.add(new BitmapGenerator());
    }
    return bitmapGenerators.get(faceSize);
  }

  /** As {@link #wordGenerator}. */
  BitRowsGenerator bitRowsGenerator(int faceSize) {
    while (bitRowsGenerators.size() <= faceSize) {
      bitRowsGenerators.add(new BitRowsGenerator());
    }
    return bitRowsGenerators.get(faceSize);
  }

  /** Forgets the generators, so that those which other tasks now read are not refilled. */
  void releaseGenerators() {
    wordGenerators.clear();
    bitmapGenerators.clear();
    bitRowsGenerators.clear();
  }

  /** A buffer of at least this many words, with arbitrary contents. */
  long[] words(int size) {
    if (words.length < size) {
      words = new long[size];
    }
    return words;
  }

  /** A buffer of at least this many zeros, which the caller must leave all zero. */
  int[] tally(int size) {
    if (tally.length < size) {
      tally = new int[size];
    }
    assert Arrays.equals(tally, 0, size, new int[size], 0, size);
    return tally;
  }
}
