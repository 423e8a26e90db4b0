package dev.wildset.core.facets.generators;

/**
 * Transactions in horizontal layout, with a bit for each column. One word operation then looks at
 * 64 columns of a transaction, so a few transactions among many are counted far more quickly than
 * in {@link TidBitmaps} or in lists. Reusable.
 */
final class BitRows {
  /** Transposing 64 × 64 bits takes about as long as moving this many bits one by one. */
  private static final int BITS_PER_TRANSPOSE = 300;

  private static final int[] ZERO_ROWS = new int[8];

  /** The words of one row. */
  private int width;

  /** A row of zeros, and then one row for each transaction. */
  private long[] bits = new long[0];

  /** Some of the rows, and the buffers that one thread needs to read them. */
  static final class Selection {
    /** Where each row starts. The list is filled up to a multiple of 8 with the row of zeros. */
    private int[] starts = new int[0];

    private int size;
    private final long[] tile = new long[64];
    private final long[] highDigits = new long[Integer.SIZE];
  }

  /** Refills the rows from {@code count} columns of {@code words} words each. */
  void transpose(long[] columns, int count, int words, Selection buffers) {
    long[] tile = buffers.tile;
    width = (count + 63) >>> 6;
    if (bits.length < (64 * words + 1) * width) {
      bits = new long[(64 * words + 1) * width];
    }
    for (int block = 0; block < width; block++) {
      bits[block] = 0;
    }
    for (int word = 0; word < words; word++) {
      for (int block = 0; block < width; block++) {
        transposeTile(columns, Math.min(64, count - 64 * block), words, word, block, tile);
      }
    }
  }

  private void transposeTile(
      long[] columns, int count, int words, int word, int block, long[] tile) {
    for (int i = 0, at = 64 * block * words + word; i < 64; i++, at += words) {
      tile[i] = i < count ? columns[at] : 0;
    }
    BitmapPacker.transpose(tile, 0);
    for (int i = 0, at = (64 * word + 1) * width + block; i < 64; i++, at += width) {
      bits[at] = tile[i];
    }
  }

  /** Selects the {@code size} rows whose bits are set in the words from {@code from} on. */
  void select(long[] tids, int from, int size, Selection rows) {
    if (rows.starts.length < size + 8) {
      rows.starts = new int[2 * size + 8];
    }
    int[] starts = rows.starts;
    for (int word = 0, at = 0; at < size; word++) {
      for (long left = tids[from + word]; left != 0; left &= left - 1) {
        starts[at++] = (64 * word + Long.numberOfTrailingZeros(left) + 1) * width;
      }
    }
    System.arraycopy(ZERO_ROWS, 0, starts, size, 8);
    rows.size = size;
  }

  /** Of the 64 columns of a block, those that all selected rows hold. */
  long shared(Selection rows, int block) {
    long shared = -1;
    for (int i = 0; i < rows.size; i++) {
      shared &= bits[rows.starts[i] + block];
    }
    return shared;
  }

  /**
   * Of the 64 columns of a block, those that at least {@code minCount} selected rows hold. It keeps
   * a word for each binary digit of the 64 counts, and adds eight rows at a time by carry-save
   * adders, as Harley and Seal count the bits of an array.
   */
  long frequent(Selection rows, int block, int minCount) {
    assert minCount <= rows.size;
    int[] starts = rows.starts;
    long[] high = rows.highDigits;
    int highCount = Integer.SIZE - Integer.numberOfLeadingZeros(rows.size >>> 3);
    long ones = 0;
    long twos = 0;
    long fours = 0;
    for (int i = 0; i < rows.size; i += 8) {
      long a = bits[starts[i] + block];
      long b = bits[starts[i + 1] + block];
      long twosA = majority(ones, a, b);
      ones ^= a ^ b;
      a = bits[starts[i + 2] + block];
      b = bits[starts[i + 3] + block];
      long twosB = majority(ones, a, b);
      ones ^= a ^ b;
      long foursA = majority(twos, twosA, twosB);
      twos ^= twosA ^ twosB;
      a = bits[starts[i + 4] + block];
      b = bits[starts[i + 5] + block];
      twosA = majority(ones, a, b);
      ones ^= a ^ b;
      a = bits[starts[i + 6] + block];
      b = bits[starts[i + 7] + block];
      twosB = majority(ones, a, b);
      ones ^= a ^ b;
      long foursB = majority(twos, twosA, twosB);
      twos ^= twosA ^ twosB;
      long carry = majority(fours, foursA, foursB);
      fours ^= foursA ^ foursB;
      for (int digit = 0; digit < highCount; digit++) {
        long before = high[digit];
        high[digit] = before ^ carry;
        carry &= before;
      }
    }
    // Adding the complement of the threshold, and 1, carries out of the counts that reach it.
    long lacking = ~minCount;
    long carry = majority(-1, ones, -(lacking & 1));
    carry = majority(carry, twos, -(lacking >> 1 & 1));
    carry = majority(carry, fours, -(lacking >> 2 & 1));
    for (int digit = 0; digit < highCount; digit++) {
      carry = majority(carry, high[digit], -(lacking >> (digit + 3) & 1));
      high[digit] = 0;
    }
    return carry;
  }

  /**
   * Writes the wanted columns of a block as bitmaps with one bit for each selected row, one after
   * another from {@code columns[from]} on.
   */
  void toColumns(Selection rows, int block, long wanted, long[] columns, int from) {
    long[] tile = rows.tile;
    int words = (rows.size + 63) >>> 6;
    for (int word = 0; word < words; word++) {
      int length = Math.min(64, rows.size - 64 * word);
      for (int i = 0; i < length; i++) {
        tile[i] = bits[rows.starts[64 * word + i] + block];
      }
      boolean transposes = Long.bitCount(wanted) * length > BITS_PER_TRANSPOSE;
      if (transposes) {
        BitmapPacker.transpose(tile, 0);
      }
      int at = from + word;
      for (long left = wanted; left != 0; left &= left - 1, at += words) {
        int column = Long.numberOfTrailingZeros(left);
        columns[at] = transposes ? tile[column] & -1L >>> -length : columnOf(tile, length, column);
      }
    }
  }

  private static long columnOf(long[] tile, int length, int column) {
    long word = 0;
    for (int i = length - 1; i >= 0; i--) {
      word = 2 * word + (tile[i] >>> column & 1);
    }
    return word;
  }

  /** The bits that are set in at least two of the words: the carries of their sum. */
  private static long majority(long a, long b, long c) {
    return (a & b) | ((a ^ b) & c);
  }
}
