package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.bytes.RawFile;
import java.util.Arrays;

/** Splits a text at LF, CR or CRLF, without making a string of each line. */
public final class LineScanner {
  /** Receives the lines that are not empty, and not a Markdown fence. */
  public interface Handler {
    /** Takes the line in {@code chars[from..to)}, and returns whether the scan should go on. */
    boolean line(char[] chars, int from, int to, long lineNumber);
  }

  private final DecodingReader text;
  private final InputLimits limits;
  private char[] chars = new char[RawFile.BUFFER_SIZE];
  private int lineStart;
  private int buffered;
  private long lineNumber = 1;

  private LineScanner(InputFile input, Budget budget) {
    text = new DecodingReader(input, budget);
    limits = input.limits();
  }

  /** Passes on each line after those that the source skips. A fault is reported with its line. */
  public static ReadSummary scan(InputFile input, String format, Budget budget, Handler handler) {
    LineScanner lines = new LineScanner(input, budget);
    try (lines.text) {
      lines.scanLines(handler, input.source().skippedLines());
      return lines.text.summary(format);
    } catch (BadDataException e) {
      throw e.at(input.source().name() + ", line " + lines.lineNumber);
    }
  }

  private void scanLines(Handler handler, int skipped) {
    boolean afterReturn = false;
    for (int end = endOfLine(); end >= 0; end = endOfLine()) {
      limits.checkLine(end - lineStart);
      if (end > lineStart
          && lineNumber > skipped
          && !isFence(end)
          && !handler.line(chars, lineStart, end, lineNumber)) {
        return;
      }
      if (!(afterReturn && end == lineStart && chars[end] == '\n')) {
        lineNumber++;
      }
      afterReturn = chars[end] == '\r';
      lineStart = end + 1;
    }
  }

  private boolean isFence(int end) {
    return chars[lineStart] == '`'
        && PrintedTable.isFence(new String(chars, lineStart, end - lineStart));
  }

  /** The position of the next line break, or -1 after the last. */
  private int endOfLine() {
    for (int at = lineStart; ; ) {
      for (; at < buffered; at++) {
        char c = chars[at];
        if (c <= '\r' && (c == '\n' || c == '\r')) {
          return at;
        }
      }
      at -= lineStart;
      if (!refill()) {
        return -1;
      }
    }
  }

  private boolean refill() {
    assert lineStart <= buffered && buffered <= chars.length;
    buffered -= lineStart;
    limits.checkLine(buffered);
    if (lineStart > 0) {
      System.arraycopy(chars, lineStart, chars, 0, buffered);
      lineStart = 0;
    } else if (buffered == chars.length) {
      chars = Arrays.copyOf(chars, (int) Math.min(2L * buffered, limits.lineLength() + 1L));
    }
    int count = text.read(chars, buffered, chars.length - buffered);
    buffered += Math.max(0, count);
    return count >= 0;
  }
}
