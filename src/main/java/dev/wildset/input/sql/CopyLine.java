package dev.wildset.input.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.input.CharSlice;
import java.util.Arrays;

/** Decodes lines of PostgreSQL's COPY text format into one reused buffer. */
final class CopyLine {
  private final CharSlice[] values;
  private char[] chars = new char[256];

  CopyLine(int columns) {
    values = new CharSlice[columns];
    Arrays.setAll(values, column -> new CharSlice());
  }

  /** The values of a line, which ends with a line feed. A NULL is empty. */
  CharSlice[] parse(byte[] line) {
    int length = decode(line);
    int column = 0;
    int start = 0;
    int end = 0;
    for (int at = 0; at < length; at++) {
      char c = chars[at];
      if (c == '\t' || c == '\n') {
        values[column++].set(chars, start, end);
        start = end;
      } else if (c != '\\') {
        chars[end++] = c;
      } else if (chars[++at] != 'N') {
        int control = "bfnrtv".indexOf(chars[at]);
        chars[end++] = control < 0 ? chars[at] : "\b\f\n\r\t\013".charAt(control);
      }
    }
    return values;
  }

  private int decode(byte[] line) {
    if (chars.length < line.length) {
      chars = new char[line.length];
    }
    for (int at = 0; at < line.length; at++) {
      if (line[at] < 0) {
        String text = new String(line, UTF_8);
        text.getChars(0, text.length(), chars, 0);
        return text.length();
      }
      chars[at] = (char) line[at];
    }
    return line.length;
  }
}
