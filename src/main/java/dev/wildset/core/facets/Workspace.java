package dev.wildset.core.facets;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The memory that one thread uses over and over. No result depends on what it held before. */
final class Workspace {
  private final Merger merger = new Merger();
  private final Visits visits = new Visits();
  private @Nullable Projector projector;
  private @Nullable WordGenerator[] wordGenerators = new WordGenerator[16];
  private @Nullable BitmapGenerator[] bitmapGenerators = new BitmapGenerator[16];
  private long[] words = new long[0];
  private int[] tally = new int[0];

  /** The generator to fill for a face of this size. A path never has two faces of one size. */
  WordGenerator wordGenerator(int depth) {
    if (depth >= wordGenerators.length) {
      wordGenerators = Arrays.copyOf(wordGenerators, 2 * depth);
    }
    WordGenerator generator = wordGenerators[depth];
    if (generator == null) {
      generator = new WordGenerator();
      wordGenerators[depth] = generator;
    }
    return generator;
  }

  /** As {@link #wordGenerator}. */
  BitmapGenerator bitmapGenerator(int depth) {
    if (depth >= bitmapGenerators.length) {
      bitmapGenerators = Arrays.copyOf(bitmapGenerators, 2 * depth);
    }
    BitmapGenerator generator = bitmapGenerators[depth];
    if (generator == null) {
      generator = new BitmapGenerator();
      bitmapGenerators[depth] = generator;
    }
    return generator;
  }

  /** Gives up the generators, which parts have taken over. */
  void releaseGenerators() {
    Arrays.fill(wordGenerators, null);
    Arrays.fill(bitmapGenerators, null);
  }

  /** Empty visits, which the caller must leave so. */
  Visits visits() {
    return visits;
  }

  Merger merger() {
    return merger;
  }

  Projector projector() {
    if (projector == null) {
      projector = new Projector(this);
    }
    return projector;
  }

  /** At least this many words, holding anything. */
  long[] words(int size) {
    if (words.length < size) {
      words = new long[size];
    }
    return words;
  }

  /** At least this many zeros, which the caller must leave so. */
  int[] tally(int size) {
    if (tally.length < size) {
      tally = new int[size];
    }
    return tally;
  }
}
