package dev.wildset.input.file.bytes;

import java.io.InputStream;

/** An input stream that is read in blocks and throws only unchecked exceptions. */
public abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] buffer, int from, int length);

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void close() {}

  /** Reads until the range is full or the stream ends, and returns the number of bytes read. */
  int fill(byte[] buffer, int from, int length) {
    int filled = 0;
    for (int count = 0; count >= 0 && filled < length; ) {
      count = read(buffer, from + filled, length - filled);
      filled += Math.max(0, count);
    }
    return filled;
  }
}
