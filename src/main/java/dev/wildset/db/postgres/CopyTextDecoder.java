package dev.wildset.db.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.TextRowSink;

/** Decodes lines of PostgreSQL's COPY text format into one reused buffer. */
final class CopyTextDecoder {
  private final int[] bounds;
  private char[] chars = new char[256];

  CopyTextDecoder(int columns) {
    bounds = new int[columns + 1];
  }

  /** Passes on the values of a line, which ends with a line feed. */
  void parse(byte[] line, TextRowSink sink) {
    int length = decode(line);
    int column = 0;
    int end = 0;
    for (int at = 0; at < length; at++) {
      char c = chars[at];
      if (c == '\t' || c == '\n') {
        bounds[++column] = end;
      } else if (c != '\\') {
        chars[end++] = c;
      } else if (chars[++at] != 'N') {
        int control = "bfnrtv".indexOf(chars[at]);
        chars[end++] = control < 0 ? chars[at] : "\b\f\n\r\t\013".charAt(control);
      }
    }
    sink.accept(chars, bounds);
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
