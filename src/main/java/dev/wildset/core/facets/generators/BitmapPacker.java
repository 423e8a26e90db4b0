package dev.wildset.core.facets.generators;

import java.util.Arrays;

/**
 * Builds {@link TidBitmaps} from transactions given as bits, merging the equal ones. Reusable.
 *
 * <p>Unlike {@code WeightedTransactions.Merger}, this compares 64 items in one step. Merging lists
 * of items took 1.3 times as long for 1,024 transactions, and 2.5 times for 65,536.
 */
final class BitmapPacker {
  private int columns;

  /** The number of words that one transaction takes. */
  private int blocks;

  private long[] buffer = new long[64];
  private long[] distinct = new long[256];
  private int[] weights = new int[256];
  private int size;

  /** A hash table of transaction numbers from 1. Its first {@code 1 << slotBits} slots are used. */
  private int[] slots = new int[256];

  private int slotBits;
  private int[] order = new int[256];

  /** Forgets all transactions, and prepares for new ones with this many columns. */
  void begin(int columnCount) {
    columns = columnCount;
    blocks = Math.max(1, (columns + 63) >>> 6);
    if (buffer.length < 64 * blocks) {
      buffer = new long[64 * blocks];
    }
    size = 0;
    resize(8);
  }

  /** Room for 64 transactions. The t-th has column c in word {@code c / 64 * 64 + t}. */
  long[] inputBuffer() {
    return buffer;
  }

  /** Adds a transaction from the {@link #inputBuffer}. */
  void add(int tid, int weight) {
    int slot = slotOf(buffer, tid, 64);
    for (int known; (known = slots[slot] - 1) >= 0; slot = (slot + 1) & ((1 << slotBits) - 1)) {
      if (matches(known, tid)) {
        weights[known] += weight;
        return;
      }
    }
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
    }
    if ((size + 1) * blocks > distinct.length) {
      distinct = Arrays.copyOf(distinct, 2 * (size + 1) * blocks);
    }
    for (int block = 0; block < blocks; block++) {
      distinct[size * blocks + block] = buffer[64 * block + tid];
    }
    weights[size] = weight;
    slots[slot] = ++size;
    if (3 * size > 1 << slotBits) {
      resize(slotBits + 2);
    }
  }

  /**
   * Builds the bitmaps. A weight is split into powers of two, and the transaction gets one bit for
   * each, so that all bits of a word have the same weight.
   */
  TidBitmaps build() {
    int weightBits = 0;
    for (int tid = 0; tid < size; tid++) {
      weightBits |= weights[tid];
    }
    int[] ends = new int[32];
    int words = 0;
    int placed = 0;
    for (int power = 31 - Integer.numberOfLeadingZeros(weightBits); power >= 0; power--) {
      int start = placed;
      placed = place(1 << power, placed);
      ends[power] = placed;
      words += (placed - start + 63) >>> 6;
    }
    assert Arrays.stream(weights, 0, size).allMatch(left -> left == 0) : "weight is left over";
    int[] wordWeights = new int[words];
    long[] used = new long[words];
    long[] bits = new long[words * columns];
    for (int word = 0, power = 30, at = 0; word < words; word++) {
      while (at >= ends[power]) {
        power--;
      }
      int length = Math.min(64, ends[power] - at);
      wordWeights[word] = 1 << power;
      used[word] = -1L >>> -length;
      writeWord(at, length, bits, word, words);
      at += length;
    }
    return new TidBitmaps(columns, wordWeights, used, bits);
  }

  /** Transposes a matrix of 64 × 64 bits in place, by swapping ever smaller quarters. */
  static void transpose(long[] matrix, int from) {
    swapQuarters(matrix, from, 16, 0x00000000FFFFFFFFL, 0x0000FFFF0000FFFFL);
    swapQuarters(matrix, from, 4, 0x00FF00FF00FF00FFL, 0x0F0F0F0F0F0F0F0FL);
    swapQuarters(matrix, from, 1, 0x3333333333333333L, 0x5555555555555555L);
  }

  /** Swaps the quarters with sides of {@code 2 * side} and of {@code side} bits, in one pass. */
  private static void swapQuarters(long[] matrix, int from, int side, long outer, long inner) {
    for (int group = 0; group < 16; group++) {
      int at = from + group + 3 * (group & -side);
      long a = matrix[at];
      long b = matrix[at + side];
      long c = matrix[at + 2 * side];
      long d = matrix[at + 3 * side];
      long ac = (a >>> (2 * side) ^ c) & outer;
      long bd = (b >>> (2 * side) ^ d) & outer;
      a ^= ac << (2 * side);
      b ^= bd << (2 * side);
      c ^= ac;
      d ^= bd;
      long ab = (a >>> side ^ b) & inner;
      long cd = (c >>> side ^ d) & inner;
      matrix[at] = a ^ ab << side;
      matrix[at + side] = b ^ ab;
      matrix[at + 2 * side] = c ^ cd << side;
      matrix[at + 3 * side] = d ^ cd;
    }
  }

  /** Appends each transaction to the order once for each time that it can give up this weight. */
  private int place(int weight, int start) {
    int end = start;
    for (int tid = 0; tid < size; tid++) {
      for (; weights[tid] >= weight; weights[tid] -= weight) {
        if (end == order.length) {
          order = Arrays.copyOf(order, 2 * end);
        }
        order[end++] = tid;
      }
    }
    // If the last word would be half empty, its transactions move on to the next lower weight.
    int spare = (end - start) % 64;
    for (int left = weight > 1 && spare <= 32 ? spare : 0; left > 0; left--) {
      weights[order[--end]] += weight;
    }
    return end;
  }

  private void writeWord(int from, int length, long[] bits, int word, int words) {
    for (int block = 0; block < blocks; block++) {
      for (int i = 0; i < 64; i++) {
        buffer[i] = i < length ? distinct[order[from + i] * blocks + block] : 0;
      }
      transpose(buffer, 0);
      for (int column = 64 * block; column < Math.min(columns, 64 * block + 64); column++) {
        bits[column * words + word] = buffer[column & 63];
      }
    }
  }

  private boolean matches(int known, int tid) {
    long difference = distinct[known * blocks] ^ buffer[tid];
    for (int block = 1; block < blocks; block++) {
      difference |= distinct[known * blocks + block] ^ buffer[64 * block + tid];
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
    for (int tid = 0; tid < size; tid++) {
      int slot = slotOf(distinct, tid * blocks, 1);
      while (slots[slot] != 0) {
        slot = (slot + 1) & ((1 << slotBits) - 1);
      }
      slots[slot] = tid + 1;
    }
  }
}
