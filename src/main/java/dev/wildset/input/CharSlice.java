package dev.wildset.input;

import java.util.Arrays;

/**
 * A reusable view of part of a reader's buffer, which lets text be looked up without making a
 * {@code String}. Its content is valid only until the call that received it returns.
 */
public final class CharSlice implements CharSequence {
  private static final int QUOTED_LENGTH = 40;

  private char[] chars = {};
  private int from;
  private int to;

  /** A slice over a copy of the text. */
  public static CharSlice of(String text) {
    return new CharSlice().set(text.toCharArray(), 0, text.length());
  }

  /** Whether the character is white space of any kind, the no-break space included. */
  public static boolean isSpace(char c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return Character.isSpaceChar(c) || c == '\uFEFF';
  }

  /** Points the slice at {@code chars[from..to)}. */
  public CharSlice set(char[] chars, int from, int to) {
    assert 0 <= from && from <= to && to <= chars.length;
    this.chars = chars;
    this.from = from;
    this.to = to;
    return this;
  }

  /** Holds both texts with a sign between. It overwrites its array, which must be its own. */
  public CharSlice setJoined(CharSlice first, char sign, CharSlice second) {
    int length = first.length() + 1 + second.length();
    char[] joined = length <= chars.length ? chars : new char[2 * length];
    System.arraycopy(first.chars, first.from, joined, 0, first.length());
    joined[first.length()] = sign;
    System.arraycopy(second.chars, second.from, joined, first.length() + 1, second.length());
    return set(joined, 0, length);
  }

  /** Narrows the slice to leave out surrounding spaces. */
  public CharSlice strip() {
    while (from < to && isSpace(chars[from])) {
      from++;
    }
    while (from < to && isSpace(chars[to - 1])) {
      to--;
    }
    return this;
  }

  @Override
  public int length() {
    return to - from;
  }

  @Override
  public CharSlice subSequence(int start, int end) {
    return new CharSlice().set(chars, from + start, from + end);
  }

  @Override
  public char charAt(int index) {
    return chars[from + index];
  }

  /** Whether the character occurs. */
  public boolean contains(char c) {
    for (int at = from; at < to; at++) {
      if (chars[at] == c) {
        return true;
      }
    }
    return false;
  }

  /** Whether both slices hold the same text. */
  public boolean contentEquals(CharSlice other) {
    return Arrays.equals(chars, from, to, other.chars, other.from, other.to);
  }

  /**
   * A hash key that is never 0. Up to eight ASCII characters are packed whole into a positive key,
   * so equal positive keys prove equal texts. Any other text gets a negative hash.
   */
  long key() {
    long key = 1;
    if (to - from <= 8) {
      int bits = 0;
      for (int at = from; at < to; at++) {
        bits |= chars[at];
        key = key << 7 | chars[at];
      }
      if (bits < 0x80) {
        return key;
      }
    }
    for (int at = from; at < to; at++) {
      key = (key + chars[at]) * 0x9E3779B97F4A7C15L;
    }
    return key | Long.MIN_VALUE;
  }

  /** The text as a message shows it: in quotes, on one line, and cut if it is long. */
  public static String quote(CharSequence text) {
    String start = text.subSequence(0, Math.min(text.length(), QUOTED_LENGTH)).toString();
    return '"'
        + start.replaceAll("\\p{Cc}", "?")
        + (text.length() > QUOTED_LENGTH ? "...\"" : "\"");
  }

  @Override
  public String toString() {
    return new String(chars, from, length());
  }
}
