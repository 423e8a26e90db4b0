package dev.wildset.core.facets;

import java.util.Arrays;

/** Builds {@link TidBitmaps} from transactions given as bits, merging the equal ones. Reusable. */
final class Merger {
  private int columns;

  /** The words in a transaction. */
  private int blocks;

  private long[] buffer = new long[64];
  private long[] rows = new long[256];
  private int[] weights = new int[256];
  private int size;

  /**
   * An open hash table of row numbers from 1, of which the first {@code 1 << slotBits} are used.
   */
  private int[] slots = new int[256];

  private int slotBits;
  private int[] order = new int[256];

  /** Starts afresh. */
  void begin(int columnCount) {
    columns = columnCount;
    blocks = Math.max(1, (columns + 63) >>> 6);
    if (buffer.length < 64 * blocks) {
      buffer = new long[64 * blocks];
    }
    size = 0;
    resize(8);
  }

  /**
   * Room for 64 transactions: column {@code c} of the {@code r}-th is in word {@code c / 64 * 64 +
   * r}.
   */
  long[] rowBuffer() {
    return buffer;
  }

  /** Adds a transaction from the {@link #rowBuffer}. */
  void add(int row, int weight) {
    int slot = slotOf(buffer, row, 64);
    for (int known; (known = slots[slot] - 1) >= 0; slot = (slot + 1) & ((1 << slotBits) - 1)) {
      if (matches(known, row)) {
        weights[known] += weight;
        return;
      }
    }
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
    }
    if ((size + 1) * blocks > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (size + 1) * blocks);
    }
    for (int block = 0; block < blocks; block++) {
      rows[size * blocks + block] = buffer[64 * block + row];
    }
    weights[size] = weight;
    slots[slot] = ++size;
    if (3 * size > 1 << slotBits) {
      resize(slotBits + 2);
    }
  }

  /**
   * Lays the transactions out. A weight is split into powers of two, and a transaction has one bit
   * for each, so that the bits of a word can share their weight.
   */
  TidBitmaps build() {
    int heaviest = 0;
    for (int row = 0; row < size; row++) {
      heaviest |= weights[row];
    }
    int[] ends = new int[32];
    int words = 0;
    int placed = 0;
    for (int level = 31 - Integer.numberOfLeadingZeros(heaviest); level >= 0; level--) {
      int start = placed;
      placed = place(1 << level, placed);
      ends[level] = placed;
      words += (placed - start + 63) >>> 6;
    }
    int[] wordWeights = new int[words];
    long[] used = new long[words];
    long[] bits = new long[words * columns];
    for (int word = 0, level = 30, at = 0; word < words; word++) {
      while (at >= ends[level]) {
        level--;
      }
      int length = Math.min(64, ends[level] - at);
      wordWeights[word] = 1 << level;
      used[word] = -1L >>> -length;
      writeWord(at, length, bits, word, words);
      at += length;
    }
    return new TidBitmaps(columns, wordWeights, used, bits);
  }

  /** Transposes a matrix of 64 × 64 bits in place, by swapping ever smaller quarters. */
  static void transpose(long[] matrix, int from) {
    long mask = 0xFFFFFFFFL;
    for (int half = 32; half != 0; half >>>= 1, mask ^= mask << half) {
      for (int i = 0; i < 64; i = (i + half + 1) & ~half) {
        long swapped = (matrix[from + i] >>> half ^ matrix[from + i + half]) & mask;
        matrix[from + i] ^= swapped << half;
        matrix[from + i + half] ^= swapped;
      }
    }
  }

  /** Appends the rows to the order as often as they still have this weight left. */
  private int place(int weight, int start) {
    int end = start;
    for (int row = 0; row < size; row++) {
      for (; weights[row] >= weight; weights[row] -= weight) {
        if (end == order.length) {
          order = Arrays.copyOf(order, 2 * end);
        }
        order[end++] = row;
      }
    }
    // Rows that would fill half a word or less go in twice at half the weight, with others.
    int spare = (end - start) % 64;
    for (int left = weight > 1 && spare <= 32 ? spare : 0; left > 0; left--) {
      weights[order[--end]] += weight;
    }
    return end;
  }

  private void writeWord(int from, int length, long[] bits, int word, int words) {
    for (int block = 0; block < blocks; block++) {
      for (int i = 0; i < 64; i++) {
        buffer[i] = i < length ? rows[order[from + i] * blocks + block] : 0;
      }
      transpose(buffer, 0);
      for (int column = 64 * block; column < Math.min(columns, 64 * block + 64); column++) {
        bits[column * words + word] = buffer[column & 63];
      }
    }
  }

  private boolean matches(int known, int row) {
    long difference = rows[known * blocks] ^ buffer[row];
    for (int block = 1; block < blocks; block++) {
      difference |= rows[known * blocks + block] ^ buffer[64 * block + row];
    }
    return difference == 0;
  }

  private int slotOf(long[] words, int from, int stride) {
    long hash = words[from] * 0x9E3779B97F4A7C15L;
    for (int block = 1; block < blocks; block++) {
      hash = (Long.rotateLeft(hash, 29) ^ words[from + block * stride]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> -slotBits);
  }

  private void resize(int newBits) {
    slotBits = newBits;
    if (slots.length < 1 << slotBits) {
      slots = new int[1 << slotBits];
    }
    Arrays.fill(slots, 0, 1 << slotBits, 0);
    for (int row = 0; row < size; row++) {
      int slot = slotOf(rows, row * blocks, 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & ((1 << slotBits) - 1);
      }
      slots[slot] = row + 1;
    }
  }
}
