package dev.wildset.input.file.text;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import java.util.Set;

/** Reads the tokens of one line of ARFF. A {@code %} outside quotes starts a comment. */
final class ArffTokenizer {
  private static final String DELIMITERS = ",{}%\t";

  private final char[] chars;
  private final int end;
  private int at;

  ArffTokenizer(char[] chars, int from, int to) {
    this.chars = chars;
    this.at = from;
    this.end = to;
  }

  boolean isAtEnd() {
    while (at < end && CharSlice.isSpace(chars[at])) {
      at++;
    }
    return at == end || chars[at] == '%';
  }

  /** Consumes the character if it comes next, and returns whether it did. */
  boolean take(char expected) {
    boolean isNext = !isAtEnd() && chars[at] == expected;
    at += isNext ? 1 : 0;
    return isNext;
  }

  /** Skips any number of commas, since Weka treats several as one. */
  void skipCommas() {
    while (!isAtEnd() && chars[at] == ',') {
      at++;
    }
  }

  /** Consumes a missing value if it comes next: an unquoted {@code ?}, or KEEL's null. */
  boolean takeMissing() {
    int start = at;
    boolean isMissing =
        !isAtEnd() && (chars[at] == '?' || chars[at] == '<') && word().matches("\\?|<null>");
    at = isMissing ? at : start;
    return isMissing;
  }

  /** A keyword, a name or an index. */
  String word() {
    return token(true);
  }

  /** A value. Published files leave some with spaces unquoted, so a space does not end it. */
  String value() {
    return token(false);
  }

  /** A value, or its first word if the whole is not declared: spaces may separate values. */
  String valueAmong(Set<String> declared) {
    int start = at;
    String value = value();
    if (declared.isEmpty() || declared.contains(value)) {
      return value;
    }
    at = start;
    return word();
  }

  private String token(boolean endsAtSpace) {
    if (isAtEnd() || endsToken(chars[at], endsAtSpace)) {
      throw BadDataException.malformed(
          "a name or a value is missing%s. Mend the line, with ? for a missing value.",
          isAtEnd() ? " at the end, so the file may be truncated" : " before " + chars[at]);
    }
    if (chars[at] == '\'' || chars[at] == '"') {
      return quoted(chars[at++]);
    }
    int start = at;
    while (at < end && !endsToken(chars[at], endsAtSpace)) {
      at++;
    }
    return new CharSlice().set(chars, start, at).strip().toString();
  }

  private String quoted(char quote) {
    StringBuilder text = new StringBuilder();
    for (; at < end && chars[at] != quote; at++) {
      if (chars[at] == '\\' && at + 1 < end) {
        int control = "nrt".indexOf(chars[++at]);
        text.append(control < 0 ? chars[at] : "\n\r\t".charAt(control));
      } else {
        text.append(chars[at]);
      }
    }
    if (at++ == end) {
      throw BadDataException.malformed("a quote opens and never closes. Close it.");
    }
    return text.toString();
  }

  private static boolean endsToken(char c, boolean endsAtSpace) {
    return DELIMITERS.indexOf(c) >= 0 || (endsAtSpace && CharSlice.isSpace(c));
  }
}
