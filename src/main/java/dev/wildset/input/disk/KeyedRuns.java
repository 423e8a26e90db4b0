package dev.wildset.input.disk;

import dev.wildset.input.CharSlice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Many streams of numbers and texts in one temporary file, each under a key from 0. They are
 * buffered together, and written as a run in order of key whenever the buffers are full. A number
 * takes a byte for every seven bits.
 */
final class KeyedRuns implements AutoCloseable {
  private static final int MORE_BYTES_FOLLOW = 0x80;
  private static final int MAX_NUMBER_BYTES = 5;
  private static final byte[] EMPTY = {};

  private final TemporaryFile file;
  private final long maxBuffered;
  private final List<Stream> streams = new ArrayList<>();
  private long buffered;

  /** The part of a stream that one run holds. */
  private record Block(long position, int length) {}

  KeyedRuns(Path folder, long maxBuffered) {
    file = new TemporaryFile(folder);
    this.maxBuffered = maxBuffered;
  }

  Stream stream(int key) {
    while (streams.size() <= key) {
      streams.add(new Stream());
    }
    return streams.get(key);
  }

  /** Writes a run, after which all that has been added can be read. */
  void flush() {
    streams.forEach(Stream::flush);
    buffered = 0;
  }

  @Override
  public void close() {
    file.close();
  }

  /** What has been added under one key. */
  final class Stream {
    private final List<Block> blocks = new ArrayList<>();
    private byte[] buffer = EMPTY;
    private int length;

    void add(int number) {
      assert number >= 0;
      if (length + MAX_NUMBER_BYTES > buffer.length) {
        grow();
      }
      int rest = number;
      for (; rest >= MORE_BYTES_FOLLOW; rest >>>= 7) {
        buffer[length++] = (byte) (rest | MORE_BYTES_FOLLOW);
      }
      buffer[length++] = (byte) rest;
    }

    void add(CharSequence text) {
      add(text.length());
      for (int at = 0; at < text.length(); at++) {
        add(text.charAt(at));
      }
    }

    long bytes() {
      return length + blocks.stream().mapToLong(Block::length).sum();
    }

    Reader read() {
      assert length == 0 : "the buffers were not flushed";
      return new Reader(blocks);
    }

    private void grow() {
      if (buffered > maxBuffered) {
        KeyedRuns.this.flush();
      }
      int more = buffer.length / 2 + 16;
      buffer = Arrays.copyOf(buffer, buffer.length + more);
      buffered += more;
    }

    private void flush() {
      if (length > 0) {
        blocks.add(new Block(file.size(), length));
        file.append(buffer, length);
      }
      buffer = EMPTY;
      length = 0;
    }
  }

  /** Reads a stream in the order in which it was written. No number spans two blocks. */
  final class Reader {
    private final List<Block> blocks;
    private final CharSlice text = new CharSlice();
    private char[] chars = {};
    private byte[] bytes = EMPTY;
    private int nextBlock;
    private int at;
    private int end;

    private Reader(List<Block> blocks) {
      this.blocks = blocks;
    }

    boolean hasNext() {
      return at < end || nextBlock < blocks.size();
    }

    int number() {
      if (at == end) {
        load(blocks.get(nextBlock++));
      }
      int number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[at++];
        number |= (next & (MORE_BYTES_FOLLOW - 1)) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }

    /** The next text, which is valid until another is read. */
    CharSlice text() {
      int length = number();
      if (length > chars.length) {
        chars = new char[2 * length];
      }
      for (int i = 0; i < length; i++) {
        chars[i] = (char) number();
      }
      return text.set(chars, 0, length);
    }

    private void load(Block block) {
      if (block.length() > bytes.length) {
        bytes = new byte[block.length()];
      }
      file.read(block.position(), bytes, block.length());
      at = 0;
      end = block.length();
    }
  }
}
