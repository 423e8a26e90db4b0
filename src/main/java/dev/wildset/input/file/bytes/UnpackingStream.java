package dev.wildset.input.file.bytes;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** Decompresses gzip or a zip entry, and fails as soon as the data is damaged or too large. */
public final class UnpackingStream extends BlockStream {
  private static final long NO_CHECKSUM = -1;
  private static final long SUSPICIOUS_RATIO = 100;

  private final InputStream unpacked;
  private final long expectedChecksum;
  private final InputFile input;
  private long unpackedBytes;

  private UnpackingStream(InputStream unpacked, long expectedChecksum, InputFile input) {
    this.unpacked = unpacked;
    this.expectedChecksum = expectedChecksum;
    this.input = input;
  }

  static UnpackingStream gzip(InputFile input, Budget budget) {
    try {
      return new UnpackingStream(new WholeGzipStream(input.file(), budget), NO_CHECKSUM, input);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /**
   * Decompresses a gzip file without parsing it, for as long as its compression ratio is
   * suspiciously high. That is much quicker than parsing, so a bomb is refused before it fills the
   * heap.
   */
  static void probeGzip(InputFile input, Budget budget) {
    byte[] buffer = new byte[RawFile.BUFFER_SIZE];
    try (UnpackingStream gzip = gzip(input, budget)) {
      while (gzip.unpackedBytes
              >= SUSPICIOUS_RATIO * (input.file().streamPosition() - RawFile.BUFFER_SIZE)
          && gzip.read(buffer, 0, buffer.length) >= 0) {
        budget.check();
      }
    } catch (BadDataException e) {
      // Damage is left to the parser, which knows the line.
      if (e.isPastLimit()) {
        throw e;
      }
    }
  }

  public static UnpackingStream entry(InputFile input, ZipEntry entry) {
    try {
      InputStream checked = new CheckedInputStream(input.zip().getInputStream(entry), new CRC32());
      return new UnpackingStream(checked, entry.getCrc(), input);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  static BadDataException damaged(Exception e) {
    return BadDataException.malformed(
        "the file is %s. Copy or download it again.",
        e instanceof EOFException
            ? "truncated: its packed data is cut short"
            : "damaged or truncated (" + e.getMessage() + ")");
  }

  @Override
  public int read(byte[] buffer, int from, int length) {
    try {
      int count = unpacked.read(buffer, from, length);
      unpackedBytes += Math.max(0, count);
      input.limits().checkUnpacked(unpackedBytes, input.file().size());
      if (count < 0
          && unpacked instanceof CheckedInputStream checked
          && checked.getChecksum().getValue() != expectedChecksum) {
        throw new ZipException("wrong checksum");
      }
      return count;
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() {
    try {
      unpacked.close();
    } catch (IOException e) {
      // Closing only frees the inflater.
    }
  }

  /** The JDK takes a cut or damaged header of a further member for the end of the file. */
  private static final class WholeGzipStream extends GZIPInputStream {
    private static final int TRAILER_BYTES = 8;

    private final RawFile file;
    private long filledUpTo;

    WholeGzipStream(RawFile file, Budget budget) throws IOException {
      super(file.stream(budget), RawFile.BUFFER_SIZE);
      this.file = file;
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      filledUpTo = file.streamPosition();
    }

    @Override
    public int read(byte[] buffer, int from, int length) throws IOException {
      int count = super.read(buffer, from, length);
      // Zeros or a line break after the last member are only padding.
      int next = count < 0 ? file.byteAt(filledUpTo - inf.getRemaining() + TRAILER_BYTES) : 0;
      if (next > 0 && next != '\n' && next != '\r') {
        throw new EOFException();
      }
      return count;
    }
  }
}
