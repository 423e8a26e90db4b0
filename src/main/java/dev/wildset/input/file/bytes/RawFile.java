package dev.wildset.input.file.bytes;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.core.Names;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, which can be read again and again. The file stays open, so one that is
 * replaced meanwhile is still seen as it was. A pipe is copied to a temporary file as it is read.
 */
public final class RawFile implements AutoCloseable {
  public static final int BUFFER_SIZE = 1 << 16;

  private final Source source;
  private final File file;
  private final RandomAccessFile bytes;
  private final @Nullable InputStream pipe;
  private boolean isComplete;
  private long size;
  private long streamPosition;

  private RawFile(Source source, File file, @Nullable InputStream pipe) throws IOException {
    this.source = source;
    this.file = file;
    this.pipe = pipe;
    bytes = new RandomAccessFile(file, pipe == null ? "r" : "rw");
    isComplete = pipe == null;
    size = bytes.length();
  }

  static RawFile open(Source source, InputStream standardInput) {
    File file = new File(source.get(Option.FILE).orElseThrow());
    try {
      if (!source.isStandardInput() && checkReadable(file).isFile()) {
        return new RawFile(source, file, null);
      }
      InputStream pipe = source.isStandardInput() ? standardInput : new FileInputStream(file);
      return new RawFile(source, Files.createTempFile("wildset", ".input").toFile(), pipe);
    } catch (IOException e) {
      throw unreadable(source.name(), e);
    }
  }

  /** The size in bytes. For a pipe, it counts the bytes that have arrived so far. */
  public long size() {
    return size;
  }

  /** How far the latest stream has been read. */
  long streamPosition() {
    return streamPosition;
  }

  /** The byte at a position that a stream has reached, or -1 at the end. */
  int byteAt(long position) {
    byte[] one = new byte[1];
    return read(position, one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** Reads a pipe to its end and returns a file of all the bytes, for random access. */
  public File asFile(Budget budget) {
    byte[] buffer = new byte[BUFFER_SIZE];
    while (read(size, buffer, 0, buffer.length) >= 0) {
      budget.check();
    }
    return file;
  }

  /** The bytes from the start. The stream needs no closing. */
  BlockStream stream(Budget budget) {
    return stream(0, budget);
  }

  /** The bytes from a position on. A pipe must have been read to its end. */
  public InputStream streamFrom(long position) {
    return stream(position, Budget.UNLIMITED);
  }

  private BlockStream stream(long start, Budget budget) {
    return new BlockStream() {
      private long position = start;

      @Override
      public int read(byte[] buffer, int from, int length) {
        int count = RawFile.this.read(position, buffer, from, length);
        position += Math.max(0, count);
        streamPosition = position;
        if (pipe == null && count > 0) {
          budget.progress(Math.min(1, (double) position / size));
        }
        return count;
      }

      // GZIPInputStream looks for a further member of a joined file only if this is positive.
      @Override
      public int available() {
        return 1;
      }
    };
  }

  @Override
  public void close() {
    try {
      bytes.close();
      if (pipe != null) {
        Files.deleteIfExists(file.toPath());
        if (!source.isStandardInput()) {
          pipe.close();
        }
      }
    } catch (IOException e) {
      // Nothing of the user's was written, so nothing is lost.
    }
  }

  private int read(long position, byte[] buffer, int from, int length) {
    try {
      assert pipe == null || position <= size : "a pipe is copied without gaps";
      bytes.seek(position);
      if (position < size || isComplete || pipe == null) {
        return bytes.read(buffer, from, length);
      }
      int count = pipe.read(buffer, from, length);
      isComplete = count < 0;
      bytes.write(buffer, from, Math.max(0, count));
      size += Math.max(0, count);
      return count;
    } catch (IOException e) {
      throw unreadable(source.name(), e);
    }
  }

  private static File checkReadable(File file) {
    if (file.isDirectory()) {
      throw badInput("%s is a folder. Name one of the files in it.", file);
    }
    if (!file.exists()) {
      String[] others = file.getParentFile() == null ? null : file.getParentFile().list();
      String advice =
          Names.closest(file.getName(), others == null ? List.of() : List.of(others))
              .map(other -> "Did you mean " + ShellFlags.word(other) + "?")
              .orElse("Check the name and the working directory.");
      throw badInput("There is no file %s. %s", file, advice);
    }
    if (!file.canRead()) {
      throw badInput("%s cannot be read: permission is denied. Ask its owner for access.", file);
    }
    return file;
  }

  private static WildsetException unreadable(String name, IOException e) {
    return failed(e, "Reading %s failed: %s.", name, String.valueOf(e.getMessage()));
  }
}
