package dev.wildset.input.disk;

import static dev.wildset.core.Failures.failed;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.wildset.error.WildsetException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A file that only its owner may read, and that goes however the process ends: on Unix it loses its
 * name as soon as it is open. One thread appends, and then any number may read.
 */
final class TemporaryFile implements AutoCloseable {
  /** Java copies each transfer through a native buffer of its size, which the thread keeps. */
  private static final int MAX_TRANSFER = 1 << 16;

  private final Path folder;
  private final FileChannel channel;
  private long size;

  /** The cause of every exception that a temporary file throws. */
  static final class Failure extends IOException {
    private static final long serialVersionUID = 1L;

    Failure(String message, IOException cause) {
      super(message, cause);
    }
  }

  TemporaryFile(Path folder) {
    this.folder = folder;
    try {
      Path path = Files.createTempFile(folder, "wildset", ".work");
      channel = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw explain(folder, e);
    }
  }

  /** The position of the next byte that is appended. */
  long size() {
    return size;
  }

  void append(byte[] bytes, int length) {
    try {
      for (int at = 0; at < length; ) {
        ByteBuffer part = ByteBuffer.wrap(bytes, at, Math.min(MAX_TRANSFER, length - at));
        at += channel.write(part, size + at);
      }
      size += length;
    } catch (IOException e) {
      throw explain(folder, e);
    }
  }

  void append(int[] numbers) {
    ByteBuffer part = ByteBuffer.allocate(MAX_TRANSFER);
    for (int at = 0; at < numbers.length; at += MAX_TRANSFER / Integer.BYTES) {
      int length = Math.min(MAX_TRANSFER / Integer.BYTES, numbers.length - at);
      part.asIntBuffer().put(numbers, at, length);
      append(part.array(), length * Integer.BYTES);
    }
  }

  /** Fills the start of the array from this position. */
  void read(long position, byte[] bytes, int length) {
    try {
      for (int at = 0; at < length; ) {
        ByteBuffer part = ByteBuffer.wrap(bytes, at, Math.min(MAX_TRANSFER, length - at));
        int read = channel.read(part, position + at);
        if (read < 0) {
          throw new EOFException("a file was cut short");
        }
        at += read;
      }
    } catch (IOException e) {
      throw explain(folder, e);
    }
  }

  int[] readInts(long position, int count) {
    int[] numbers = new int[count];
    ByteBuffer part = ByteBuffer.allocate(MAX_TRANSFER);
    for (int at = 0; at < count; at += MAX_TRANSFER / Integer.BYTES) {
      int length = Math.min(MAX_TRANSFER / Integer.BYTES, count - at);
      read(position + (long) at * Integer.BYTES, part.array(), length * Integer.BYTES);
      part.asIntBuffer().get(numbers, at, length);
    }
    return numbers;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing in the file is needed any more.
    }
  }

  private static WildsetException explain(Path folder, IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "there is no such folder"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    String problem =
        "The data outgrows the heap, and %s cannot hold its temporary files: %s. They take about 10"
                .formatted(folder, reason)
            + " bytes for each order line. Make room, or name another folder with"
            + " JAVA_OPTS=-Djava.io.tmpdir=FOLDER.";
    return failed(new Failure(problem, e), "%s --engine tidlist needs no such files.", problem);
  }
}
