package dev.wildset.input.file.text;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.bytes.RawFile;
import java.util.Arrays;

/** Cuts a text into lines, whichever way they end, without making strings of them. */
public final class LineScanner {
  /** Receives the lines that are not empty. */
  public interface Handler {
    /** Takes line {@code number}, which is {@code chars[from..to)}; false ends the scan. */
    boolean line(char[] chars, int from, int to, long number);
  }

  private final DecodingReader text;
  private final InputLimits limits;
  private char[] chars = new char[RawFile.BUFFER_SIZE];
  private int start;
  private int length;
  private long number = 1;

  private LineScanner(DecodingReader text, InputLimits limits) {
    this.text = text;
    this.limits = limits;
  }

  /** Hands over the lines after those to skip. Any fault is reported with its line. */
  public static ReadSummary scan(
      InputFile contents, String format, Budget budget, Handler handler) {
    Source source = contents.source();
    try (DecodingReader text = new DecodingReader(contents, budget)) {
      LineScanner lines = new LineScanner(text, contents.limits());
      try {
        lines.feed(handler, source.skippedLines());
      } catch (BadDataException e) {
        throw e.at(source.name() + ", line " + lines.number);
      }
      return text.reading(format);
    }
  }

  private void feed(Handler handler, int skipped) {
    boolean afterReturn = false;
    for (int end = endOfLine(); end >= 0; end = endOfLine()) {
      limits.checkLine(end - start);
      if (end > start && number > skipped && !handler.line(chars, start, end, number)) {
        return;
      }
      if (!(afterReturn && end == start && chars[end] == '\n')) {
        number++;
      }
      afterReturn = chars[end] == '\r';
      start = end + 1;
    }
  }

  /** The position of the next line break, or -1 after the last. */
  private int endOfLine() {
    for (int at = start; ; ) {
      for (; at < length; at++) {
        char c = chars[at];
        if (c <= '\r' && (c == '\n' || c == '\r')) {
          return at;
        }
      }
      at -= start;
      if (!refill()) {
        return -1;
      }
    }
  }

  private boolean refill() {
    length -= start;
    limits.checkLine(length);
    if (start > 0) {
      System.arraycopy(chars, start, chars, 0, length);
      start = 0;
    } else if (length == chars.length) {
      chars = Arrays.copyOf(chars, (int) Math.min(2L * length, limits.lineLength() + 1L));
    }
    int count = text.read(chars, length, chars.length - length);
    length += Math.max(0, count);
    return count >= 0;
  }
}
