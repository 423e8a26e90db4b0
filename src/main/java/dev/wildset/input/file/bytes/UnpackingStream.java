package dev.wildset.input.file.bytes;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Packed bytes as they unpack, refused as soon as they prove damaged or too many. */
public final class UnpackingStream extends BlockStream {
  private static final long CHECKS_ITSELF = -1;
  private static final long SUSPICIOUS_PACKING = 100;

  private final InputStream unpacked;
  private final long checksum;
  private final RawFile file;
  private final InputLimits limits;
  private long total;

  private UnpackingStream(InputStream unpacked, long checksum, RawFile file, InputLimits limits) {
    this.unpacked = unpacked;
    this.checksum = checksum;
    this.file = file;
    this.limits = limits;
  }

  static UnpackingStream gzip(RawFile file, InputLimits limits, Budget budget) {
    try {
      InputStream gzip = new GZIPInputStream(file.stream(budget), RawFile.BUFFER_SIZE);
      return new UnpackingStream(gzip, CHECKS_ITSELF, file, limits);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  /**
   * Unpacks a gzip file ahead of its parser for as long as it is packed suspiciously well. That is
   * many times quicker than parsing, so a bomb is refused before it can fill anything.
   */
  static void probeGzip(RawFile file, InputLimits limits, Budget budget) {
    byte[] buffer = new byte[RawFile.BUFFER_SIZE];
    try (UnpackingStream gzip = gzip(file, limits, budget)) {
      while (gzip.total >= SUSPICIOUS_PACKING * (file.reached() - RawFile.BUFFER_SIZE)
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

  public static UnpackingStream entry(
      ZipFile zip, ZipEntry entry, RawFile file, InputLimits limits) {
    try {
      InputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      return new UnpackingStream(checked, entry.getCrc(), file, limits);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  static BadDataException damaged(Exception e) {
    return BadDataException.malformed(
        "the file is %s. Copy or download it again.",
        e instanceof EOFException
            ? "truncated: its packed data stops short"
            : "damaged or truncated (" + e.getMessage() + ")");
  }

  @Override
  public int read(byte[] buffer, int from, int length) {
    try {
      int count = unpacked.read(buffer, from, length);
      total += Math.max(0, count);
      limits.checkUnpacked(total, file.size());
      if (count < 0
          && unpacked instanceof CheckedInputStream checked
          && checked.getChecksum().getValue() != checksum) {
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
}
