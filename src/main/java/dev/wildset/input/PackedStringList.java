package dev.wildset.input;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of strings packed into one byte array. An ASCII character takes one byte, and any other
 * takes three: a marker, its high byte and its low byte. Each string also costs a four-byte offset.
 */
public final class PackedStringList extends AbstractList<String> implements RandomAccess {
  private static final byte NON_ASCII = -1;

  private final PagedIntList starts = new PagedIntList();
  private byte[] bytes = new byte[64];
  private int length;

  PackedStringList() {
    starts.add(0);
  }

  @Override
  public int size() {
    return starts.size() - 1;
  }

  @Override
  public String get(int index) {
    int end = starts.get(Objects.checkIndex(index, size()) + 1);
    int at = starts.get(index);
    char[] text = new char[end - at];
    int size = 0;
    for (; at < end; at += width(at)) {
      text[size++] = charAt(at);
    }
    return new String(text, 0, size);
  }

  /** The bytes in use while the list next grows, when its old and new arrays both exist. */
  long peakBytes() {
    return 4L * starts.size() + bytes.length * 5L / 2;
  }

  void append(CharSlice text) {
    long needed = length + 3L * text.length();
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.toIntExact(Math.max(needed, bytes.length * 3L / 2)));
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes[length++] = NON_ASCII;
        bytes[length++] = (byte) (c >>> 8);
      }
      bytes[length++] = (byte) c;
    }
    starts.add(length);
  }

  boolean equalsAt(int index, CharSlice text) {
    int at = starts.get(index);
    int end = starts.get(index + 1);
    for (int i = 0; i < text.length(); i++, at += width(at)) {
      if (at == end || charAt(at) != text.charAt(i)) {
        return false;
      }
    }
    return at == end;
  }

  private int width(int at) {
    return bytes[at] == NON_ASCII ? 3 : 1;
  }

  private char charAt(int at) {
    return (char)
        (bytes[at] == NON_ASCII ? bytes[at + 1] << 8 | (bytes[at + 2] & 0xFF) : bytes[at]);
  }
}
