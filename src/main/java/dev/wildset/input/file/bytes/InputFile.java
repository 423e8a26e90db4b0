package dev.wildset.input.file.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import dev.wildset.input.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * An open file that holds text, which may be compressed, or a workbook, or Parquet. Its first bytes
 * decide which, never its name.
 */
public final class InputFile implements AutoCloseable {
  private static final String GZIP = "\037\213";
  private static final String ZIP = "PK\003\004";
  private static final String PARQUET = "PAR1\025";

  /** The first bytes of files that are often taken for text, and what to do about each. */
  private static final String[][] UNSUPPORTED = {
    {"\320\317\021\340", "an old or password-protected Excel file. Save it as xlsx or CSV"},
    {PARQUET, "a Parquet file inside an archive. Unpack it first"},
    {"PARE\025", "an encrypted Parquet file. Write it again without encryption"},
    {"SQLite format 3\0", "a SQLite database. Read it with --source-db sqlite:FILE and --table"},
    {"%PDF-", "a PDF document. Ask for the data as CSV"},
    {"BZh91AY", "packed with bzip2. Unpack it, or pipe it into --file -"},
    {"\3757zXZ", "packed with xz. Unpack it, or pipe it into --file -"},
    {"(\265/\375", "packed with zstd. Unpack it, or pipe it into --file -"},
    {"7z\274\257", "a 7-Zip archive. Unpack it first"},
  };

  private final Source source;
  private final RawFile file;
  private final InputLimits limits;
  private boolean isGzip;
  private boolean isParquet;
  private @Nullable ZipFile zip;
  private @Nullable ZipEntry textEntry;

  /** Opens the file. Call {@link #detectContainer} before reading it. */
  public InputFile(Source source, InputStream standardInput) {
    this.source = source;
    limits = InputLimits.of(source);
    file = RawFile.open(source, standardInput);
  }

  public Source source() {
    return source;
  }

  public InputLimits limits() {
    return limits;
  }

  public RawFile file() {
    return file;
  }

  public boolean isWorkbook() {
    return zip != null && textEntry == null;
  }

  public boolean isParquet() {
    return isParquet;
  }

  /** The zip archive. The file must be one. */
  public ZipFile zip() {
    return Objects.requireNonNull(zip);
  }

  /** Whether the name of the text, less any {@code .gz}, has one of these endings. */
  public boolean hasExtension(String... endings) {
    String lower =
        (textEntry == null ? source.name() : textEntry.getName()).toLowerCase(Locale.ROOT);
    return Stream.of(endings).anyMatch(end -> lower.endsWith(end) || lower.endsWith(end + ".gz"));
  }

  /** The bytes of the text, from the start. */
  BlockStream openText(Budget budget) {
    if (textEntry != null) {
      return UnpackingStream.entry(this, textEntry);
    }
    return isGzip ? UnpackingStream.gzip(this, budget) : file.stream(budget);
  }

  /** The compression as a suffix for the summary, such as {@code ", gzip"}, or the empty string. */
  String describeCompression() {
    return isGzip ? ", gzip" : textEntry != null ? ", zip" : "";
  }

  /** Hashes the stored bytes with two different 32-bit checksums, which together give 64 bits. */
  public String fingerprint(Budget budget) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    BlockStream bytes = file.stream(budget);
    byte[] buffer = new byte[RawFile.BUFFER_SIZE];
    long total = 0;
    for (int count; (count = bytes.fill(buffer, 0, buffer.length)) > 0; total += count) {
      budget.check();
      if (isGzip && total == 0) {
        // Ignore gzip's timestamp, which changes when the same data is compressed again.
        Arrays.fill(buffer, 4, 8, (byte) 0);
      }
      first.update(buffer, 0, count);
      second.update(buffer, 0, count);
    }
    return total + "-" + Long.toHexString(first.getValue() << 32 | second.getValue());
  }

  @Override
  public void close() {
    try (file) {
      if (zip != null) {
        zip.close();
      }
    } catch (IOException e) {
      // The archive was only read.
    }
  }

  /** Finds whether the file is gzip, zip or a workbook, and refuses kinds that cannot be read. */
  public void detectContainer(Budget budget) {
    String firstBytes = firstBytes(file.stream(budget));
    isGzip = firstBytes.startsWith(GZIP);
    isParquet = firstBytes.startsWith(PARQUET);
    if (firstBytes.startsWith(ZIP)) {
      openArchive(budget);
    }
    if (isWorkbook() || isParquet) {
      return;
    }
    if (isGzip) {
      UnpackingStream.probeGzip(this, budget);
    }
    String inner = firstBytes(openText(budget));
    if (inner.startsWith(GZIP) || inner.startsWith(ZIP) || inner.startsWith("ustar", 257)) {
      throw BadDataException.malformed(
          "the file holds an archive. Unpack it, and name the data file.");
    }
    for (String[] unsupported : UNSUPPORTED) {
      if (inner.startsWith(unsupported[0])) {
        throw BadDataException.malformed("the file is %s.", unsupported[1]);
      }
    }
  }

  private void openArchive(Budget budget) {
    List<? extends ZipEntry> entries;
    try {
      zip = new ZipFile(file.asFile(budget), ISO_8859_1);
      entries =
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
              .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw UnpackingStream.damaged(e);
    }
    limits.checkUnpacked((long) entries.stream().mapToDouble(ZipEntry::getSize).sum(), file.size());
    if (zip.getEntry("[Content_Types].xml") != null) {
      return;
    }
    if (zip.getEntry("content.xml") != null) {
      throw BadDataException.malformed("the file is an OpenDocument file. Save it as xlsx or CSV.");
    }
    if (entries.size() != 1) {
      throw BadDataException.malformed(
          "the archive holds %,d files%s. Unpack it, and name the one to read.",
          entries.size(),
          entries.isEmpty() ? "" : ", such as " + CharSlice.quote(entries.get(0).getName()));
    }
    textEntry = entries.get(0);
  }

  private static String firstBytes(BlockStream bytes) {
    try (bytes) {
      byte[] start = new byte[262]; // The signature of a tar file ends here.
      return new String(start, 0, bytes.fill(start, 0, start.length), ISO_8859_1);
    }
  }
}
