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

/** Guesses the encoding of a text from its bytes. */
final class Encodings {
  static final String WESTERN = "windows-1252";

  private static final List<String> CODE_PAGES =
      List.of(
          WESTERN, "windows-1250", "windows-1251", "windows-1253", "IBM850", "Shift_JIS", "GBK");

  /** Matches another script misread as Western: a run of accents, or a symbol inside a word. */
  private static final String GARBLED =
      "[^\\x00-\\x7F\u00A0]{3}|\uFFFD|[a-z][^\\x00-\\x7F\\p{L}\u00A0’´·–—…×°®™][a-z]";

  private static final int LONGEST_EXAMPLE = 20;

  private Encodings() {}

  static Charset forName(String typed) {
    try {
      return Charset.forName(typed.strip().replaceFirst("(?i)-(sig|bom)$", ""));
    } catch (IllegalArgumentException e) {
      throw badInput(
          e, "There is no encoding \"%s\". Usual ones are UTF-8, UTF-16 and %s.", typed, WESTERN);
    }
  }

  /** The encoding that a byte-order mark declares, if the text starts with one. */
  static @Nullable Charset fromByteOrderMark(byte[] start, int length) {
    String prefix = new String(start, 0, Math.min(4, length), ISO_8859_1);
    if (prefix.equals("\377\376\0\0") || prefix.equals("\0\0\376\377")) {
      return Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (prefix.startsWith("\377\376") || prefix.startsWith("\376\377")) {
      return prefix.startsWith("\377") ? UTF_16LE : UTF_16BE;
    }
    return prefix.startsWith("\357\273\277") ? UTF_8 : null;
  }

  /** UTF-16 if many zero bytes fall on only even or only odd positions, as in ASCII; else null. */
  static @Nullable Charset guessUtf16(byte[] start, int length) {
    int sampled = Math.min(length, 2048);
    int[] zeros = new int[2];
    for (int at = 0; at < sampled; at++) {
      zeros[at & 1] += start[at] == 0 ? 1 : 0;
    }
    int maxZeros = Math.max(zeros[0], zeros[1]);
    if (maxZeros < 2 || maxZeros * 8 < sampled || Math.min(zeros[0], zeros[1]) * 8 > maxZeros) {
      return null;
    }
    return zeros[1] == maxZeros ? UTF_16LE : UTF_16BE;
  }

  /** Whether bytes that are not valid UTF-8 hold enough of it to be UTF-8 with a flaw. */
  static boolean isMostlyUtf8(byte[] bytes, int length) {
    String text = new String(bytes, 0, length, UTF_8);
    long flaws = text.chars().filter(c -> c == '\uFFFD').count();
    return text.chars().filter(c -> c >= 0x80).count() >= 2 * flaws;
  }

  /**
   * The first word that is not ASCII, decoded as Western text. If that garbles the text, it throws
   * an error that shows the word in other code pages.
   */
  static String westernExample(byte[] bytes, int first, int length) {
    Charset western = Charset.forName(WESTERN);
    Matcher garbled = Pattern.compile(GARBLED).matcher(new String(bytes, 0, length, western));
    if (!garbled.find()) {
      return wordAround(bytes, first, length, western);
    }
    StringBuilder choices = new StringBuilder();
    for (String page : CODE_PAGES) {
      if (Charset.isSupported(page)) {
        String word = wordAround(bytes, garbled.start(), length, Charset.forName(page));
        choices.append("\n  --encoding %-14s%s".formatted(page, word));
      }
    }
    throw BadDataException.malformed(
        "the text is not UTF-8, and does not say which code page it is in. Add the flag under"
            + " which this word looks right, or save the file as UTF-8:%s",
        choices);
  }

  private static String wordAround(byte[] bytes, int inside, int length, Charset charset) {
    int from = inside;
    while (from > 0 && inside - from < LONGEST_EXAMPLE && isInWord(bytes[from - 1])) {
      from--;
    }
    int to = inside + 1;
    while (to < length && to - inside < LONGEST_EXAMPLE && isInWord(bytes[to])) {
      to++;
    }
    return CharSlice.quote(new String(bytes, from, to - from, charset));
  }

  private static boolean isInWord(byte b) {
    return b < 0 || (b >= '@' && b != '|');
  }
}
