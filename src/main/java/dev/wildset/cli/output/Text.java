package dev.wildset.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Numbers, times and names as people read them. */
public final class Text {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_%+=:,./@-]+");

  private Text() {}

  /** A whole number of any size, as in {@code 6,157,510,380}. */
  public static String number(Number whole) {
    StringBuilder digits = new StringBuilder(whole.toString());
    int first = digits.charAt(0) == '-' ? 1 : 0;
    for (int at = digits.length() - 3; at > first; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** As in {@code 1 row} and {@code 7,794 rows}. */
  public static String counted(Number whole, String noun) {
    String number = number(whole);
    return number + " " + noun + (number.equals("1") ? "" : "s");
  }

  /** A share to three significant digits, as in {@code 0.102%}. */
  public static String percent(long part, long whole) {
    if (whole == 0) {
      return "0%";
    }
    BigDecimal share =
        BigDecimal.valueOf(100 * part).divide(BigDecimal.valueOf(whole), new MathContext(3));
    return share.stripTrailingZeros().toPlainString() + "%";
  }

  /**
   * As in {@code 0.031} and {@code 2.5e-17}. Near its least value, a double has lost its digits.
   */
  public static String pValue(double value) {
    return value < 1e-300 ? "<1e-300" : String.format(Locale.ROOT, "%.2g", value);
  }

  /** As in {@code 40 ms}, {@code 1.3 s}, {@code 12 min} and {@code 26 h}. */
  public static String duration(Duration time) {
    long millis = time.toMillis();
    if (millis < 1000) {
      return millis + " ms";
    } else if (time.toMinutes() < 2) {
      return String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
    } else if (time.toHours() < 2) {
      return time.toMinutes() + " min";
    }
    return time.toDays() < 3 ? time.toHours() + " h" : time.toDays() + " days";
  }

  /** As in {@code just now} and {@code 26 h ago}. */
  public static String ago(Instant then, Instant now) {
    Duration age = Duration.between(then, now);
    return age.toMinutes() < 2 ? "just now" : duration(age) + " ago";
  }

  /** Escapes all control characters except line feeds, so that a terminal obeys none of them. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\n' && Character.isISOControl(c)) {
        shown.append(c == '\t' ? "\\t" : String.format(Locale.ROOT, "\\x%02x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** As {@link #printable}, with line feeds escaped too. */
  public static String oneLine(String text) {
    return printable(text).replace("\n", "\\n");
  }

  /** As in <code>{jam, "salt, coarse"}</code>: a name is quoted if it could be misread. */
  public static String set(List<String> names) {
    return "{" + list(names) + "}";
  }

  /** As {@link #set}, without the braces. */
  public static String list(List<String> names) {
    StringJoiner set = new StringJoiner(", ");
    for (String name : names) {
      boolean plain = name.indexOf(',') < 0 && name.indexOf('"') < 0 && name.strip().equals(name);
      set.add(oneLine(plain ? name : '"' + name.replace("\"", "\"\"") + '"'));
    }
    return set.toString();
  }

  /** The text as one word of a shell command. */
  public static String shellWord(String text) {
    return PLAIN_WORD.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
