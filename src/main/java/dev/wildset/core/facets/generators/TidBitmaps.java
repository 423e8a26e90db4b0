package dev.wildset.core.facets.generators;

import java.util.Arrays;

/**
 * Transactions in vertical layout: a bitmap for each column. Equal transactions are merged, and
 * each word has a weight: the number of transactions that one of its bits stands for. Heavy words
 * come first, so that a count that will fail does so early. Immutable.
 */
final class TidBitmaps {
  static final TidBitmaps EMPTY = new TidBitmaps(0, new int[0], new long[0], new long[0]);

  /** Up to this many words, a count that stops early saves less than its jump costs. */
  static final int FEW_WORDS = 8;

  /** About this fraction of the transactions stay distinct when a column is dropped. */
  private static final double DISTINCT_FRACTION = 0.85;

  /** The limit is tested once per this many words: a loop that can end early is not vectorised. */
  private static final int BLOCK_WORDS = 128;

  private final int columns;
  private final int words;
  private final int[] weights;

  /** The bits that stand for a transaction. The others are zero in every column. */
  private final long[] used;

  /** The words of all columns, one column after another. */
  private final long[] bits;

  TidBitmaps(int columns, int[] weights, long[] used, long[] bits) {
    assert used.length == weights.length && bits.length == columns * weights.length;
    this.columns = columns;
    this.words = weights.length;
    this.weights = weights;
    this.used = used;
    this.bits = bits;
  }

  /** Bitmaps in which each of the first bits is one transaction. */
  static TidBitmaps unweighted(int transactions, int columns, long[] bits) {
    int[] weights = new int[(transactions + 63) >>> 6];
    long[] used = new long[weights.length];
    for (int word = 0; word < weights.length; word++) {
      weights[word] = 1;
      used[word] = -1L >>> -Math.min(64, transactions - 64 * word);
    }
    return new TidBitmaps(columns, weights, used, bits);
  }

  int words() {
    return words;
  }

  /** Whether each column is one word in which a bit is one transaction. */
  boolean isOneWord() {
    return words == 1 && weights[0] == 1;
  }

  long firstWord(int column) {
    return bits[column * words];
  }

  /** Sets the bits of all transactions. */
  void fill(long[] tids) {
    System.arraycopy(used, 0, tids, 0, words);
  }

  void and(long[] tids, int column, long[] result) {
    int start = column * words;
    for (int word = 0; word < words; word++) {
      result[word] = tids[word] & bits[start + word];
    }
  }

  /** Counts the given transactions that the column lacks. It may stop once past the limit. */
  int countMissing(long[] tids, int column, int limit) {
    int start = column * words;
    int missing = 0;
    int word = 0;
    for (; word + BLOCK_WORDS <= words && missing <= limit; word += BLOCK_WORDS) {
      missing += countBlock(tids, start, word);
    }
    for (int most = words <= FEW_WORDS ? Integer.MAX_VALUE : limit;
        word < words && missing <= most;
        word++) {
      missing += Long.bitCount(tids[word] & ~bits[start + word]) * weights[word];
    }
    return missing;
  }

  /** For each of the first {@code size} listed columns, counts the given transactions in it. */
  void countEach(long[] tids, int[] listed, int size, int[] counts) {
    Arrays.fill(counts, 0, size, 0);
    for (int word = 0; word < words; word++) {
      long given = tids[word];
      int weight = weights[word];
      for (int i = 0, end = given == 0 ? 0 : size; i < end; i++) {
        counts[i] += Long.bitCount(given & bits[listed[i] * words + word]) * weight;
      }
    }
  }

  private int countBlock(long[] tids, int start, int from) {
    int missing = 0;
    for (int word = from; word < from + BLOCK_WORDS; word++) {
      missing += Long.bitCount(tids[word] & ~bits[start + word]) * weights[word];
    }
    return missing;
  }

  /** A guess at the words that {@link #project} would need. */
  double expectedWords(long[] tids, int keptColumns) {
    int rows = 0;
    for (int word = 0; word < words; word++) {
      rows += Long.bitCount(tids[word]);
    }
    return rows / 64.0 * Math.pow(DISTINCT_FRACTION, columns - keptColumns);
  }

  /** The given transactions cut down to the first {@code size} of the listed columns. */
  TidBitmaps project(long[] tids, int[] kept, int size, BitmapPacker packer) {
    int blocks = (size + 63) >>> 6;
    packer.begin(size);
    long[] rows = packer.inputBuffer();
    for (int word = 0; word < words; word++) {
      if (tids[word] != 0) {
        for (int i = 0; i < size; i++) {
          rows[i] = bits[kept[i] * words + word];
        }
        Arrays.fill(rows, size, 64 * blocks, 0);
        for (int block = 0; block < blocks; block++) {
          BitmapPacker.transpose(rows, 64 * block);
        }
        for (long left = tids[word]; left != 0; left &= left - 1) {
          packer.add(Long.numberOfTrailingZeros(left), weights[word]);
        }
      }
    }
    return packer.build();
  }
}
