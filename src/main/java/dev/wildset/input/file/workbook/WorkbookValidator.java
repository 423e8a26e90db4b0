package dev.wildset.input.file.workbook;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.input.BadDataException;
import dev.wildset.input.file.bytes.BlockStream;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.bytes.RawFile;
import dev.wildset.input.file.bytes.UnpackingStream;
import java.util.zip.ZipEntry;

/**
 * Unpacks a workbook once before it is parsed. Parsing may stop before a checksum, and keeps whole
 * cells and all shared texts in memory, so damage and excess must be found first.
 */
final class WorkbookValidator {
  /** The bytes that a shared text takes, beyond its characters, for each XML tag. */
  private static final int BYTES_PER_TAG = 16;

  /** A cell takes about four tags. */
  private static final int TAGS_PER_CELL = 4;

  private final InputFile input;
  private final byte[] buffer = new byte[RawFile.BUFFER_SIZE];
  private long unpacked;
  private int lastFourBytes;
  private long bytesSinceTag;
  private long tags;
  private long tagsBeforeRow;

  WorkbookValidator(InputFile input) {
    this.input = input;
  }

  /** Checks one part of the workbook. The limit on unpacked bytes applies to all parts together. */
  void check(ZipEntry part, Budget budget) {
    boolean isSheet = part.getName().contains("worksheets/");
    boolean isStrings = part.getName().endsWith("haredStrings.xml");
    long before = unpacked;
    bytesSinceTag = 0;
    tags = 0;
    tagsBeforeRow = 0;
    try (BlockStream bytes = UnpackingStream.entry(input, part)) {
      for (int count; (count = bytes.read(buffer, 0, buffer.length)) >= 0; ) {
        budget.check();
        unpacked += count;
        input.limits().checkUnpacked(unpacked, input.file().size());
        if (part.getName().endsWith(".xml")) {
          countTags(count);
          input
              .limits()
              .checkRow(bytesSinceTag, isSheet ? (tags - tagsBeforeRow) / TAGS_PER_CELL : 0);
        }
        if (isStrings && unpacked - before + tags * BYTES_PER_TAG > Heap.share(3)) {
          throw BadDataException.pastLimit(
              "the workbook's text does not fit in a heap of %,d MB. Save it as CSV, or give Java"
                  + " more, as with JAVA_OPTS=-Xmx8g.",
              Heap.megabytes());
        }
      }
    }
  }

  private void countTags(int count) {
    for (int at = 0; at < count; at++) {
      lastFourBytes = lastFourBytes << 8 | (buffer[at] & 0xFF);
      bytesSinceTag++;
      if (buffer[at] == '<') {
        bytesSinceTag = 0;
        tags++;
      } else if (lastFourBytes == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>')) {
        tagsBeforeRow = tags;
      }
    }
  }
}
