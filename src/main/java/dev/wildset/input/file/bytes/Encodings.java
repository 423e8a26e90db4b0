package dev.wildset.input.file.bytes;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What bytes reveal of their encoding. */
final class Encodings {
  static final String WESTERN = "windows-1252";

  private static final List<String> CODE_PAGES =
      List.of(
          WESTERN, "windows-1250", "windows-1251", "windows-1253", "IBM850", "Shift_JIS", "GBK");

  /** Another script read as Western: a run of accents, or a symbol in the middle of a word. */
  private static final String GARBLED =
      "[^\\x00-\\x7F\u00A0]{3}|\uFFFD|[a-z][^\\x00-\\x7F\\p{L}\u00A0’´·–—…×°®™][a-z]";

  private static final int LONGEST_EXAMPLE = 20;

  private Encodings() {}

  static Charset named(String typed) {
    try {
      return Charset.forName(typed.strip().replaceFirst("(?i)-(sig|bom)$", ""));
    } catch (IllegalArgumentException e) {
      throw badInput(
          e, "There is no encoding \"%s\". Usual ones are UTF-8, UTF-16 and %s.", typed, WESTERN);
    }
  }

  /** The encoding that a byte-order mark declares, if the text starts with one. */
  static @Nullable Charset marked(byte[] start, int length) {
    String mark = new String(start, 0, Math.min(4, length), ISO_8859_1);
    if (mark.equals("\377\376\0\0") || mark.equals("\0\0\376\377")) {
      return Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (mark.startsWith("\377\376") || mark.startsWith("\376\377")) {
      return mark.startsWith("\377") ? UTF_16LE : UTF_16BE;
    }
    return mark.startsWith("\357\273\277") ? UTF_8 : null;
  }

  /** UTF-16, if zeros stand in every other place, as they do beside separators and digits. */
  static @Nullable Charset unmarkedWide(byte[] start, int length) {
    int seen = Math.min(length, 2048);
    int[] zeros = new int[2];
    for (int at = 0; at < seen; at++) {
      zeros[at & 1] += start[at] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < 2 || most * 8 < seen || Math.min(zeros[0], zeros[1]) * 8 > most) {
      return null;
    }
    return zeros[1] == most ? UTF_16LE : UTF_16BE;
  }

  /** Whether bytes that are not valid UTF-8 hold enough of it to be UTF-8 with a flaw. */
  static boolean isMostlyUtf8(byte[] bytes, int length) {
    String text = new String(bytes, 0, length, UTF_8);
    long flaws = text.chars().filter(c -> c == '\uFFFD').count();
    return text.chars().filter(c -> c >= 0x80).count() >= 2 * flaws;
  }

  /**
   * The first word that is not ASCII, read as Western text. Bytes that make no sense so are
   * refused, with what they would say in other code pages.
   */
  static String westernExample(byte[] bytes, int first, int length) {
    Charset western = Charset.forName(WESTERN);
    Matcher garbled = Pattern.compile(GARBLED).matcher(new String(bytes, 0, length, western));
    if (!garbled.find()) {
      return word(bytes, first, length, western);
    }
    StringBuilder readings = new StringBuilder();
    for (String page : CODE_PAGES) {
      if (Charset.isSupported(page)) {
        String word = word(bytes, garbled.start(), length, Charset.forName(page));
        readings.append("\n  --encoding %-14s%s".formatted(page, word));
      }
    }
    throw BadDataException.malformed(
        "the text is not UTF-8, and does not say which code page it is in. Add the flag under"
            + " which this word looks right, or save the file as UTF-8:%s",
        readings);
  }

  private static String word(byte[] bytes, int inside, int length, Charset charset) {
    int from = inside;
    while (from > 0 && inside - from < LONGEST_EXAMPLE && isInWord(bytes[from - 1])) {
      from--;
    }
    int to = inside + 1;
    while (to < length && to - inside < LONGEST_EXAMPLE && isInWord(bytes[to])) {
      to++;
    }
    return CharSlice.of(new String(bytes, from, to - from, charset)).quoted();
  }

  private static boolean isInWord(byte b) {
    return b < 0 || (b >= '@' && b != '|');
  }
}
