package dev.wildset.input.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A member of a list that stands in quotes, with its escapes undone. JSON, Python, R and PostgreSQL
 * agree on every backslash escape that two of them have, and SQL doubles the quote.
 *
 * @param end where the separator or the next member starts
 */
record QuotedName(String name, int end) {
  /** Python may mark the type of a string, as in {@code u'tea'} and {@code np.str_('tea')}. */
  private static final Pattern OPENING = Pattern.compile("\\s*+(?:[ub]|(np\\.str_\\())?(['\"])");

  private static final Pattern CODE_POINT =
      Pattern.compile("x\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(0\\p{XDigit}|10)\\p{XDigit}{4}");

  /** The member at {@code from}, or null if it is not wholly in quotes, like {@code 'tis}. */
  static @Nullable QuotedName at(String list, int from, String separator) {
    Matcher opening = OPENING.matcher(list).region(from, list.length());
    if (!opening.lookingAt()) {
      return null;
    }
    char quote = opening.group(2).charAt(0);
    StringBuilder name = new StringBuilder();
    for (int at = opening.end(); at < list.length(); ) {
      char c = list.charAt(at++);
      if (c == '\\' && at < list.length()) {
        at = unescape(list, at, name);
      } else if (c != quote) {
        name.append(c);
      } else if (at < list.length() && list.charAt(at) == quote) {
        name.append(list.charAt(at++));
      } else {
        int end = endOfMember(list, opening.group(1) == null ? at : at + 1, separator);
        return end < 0 ? null : new QuotedName(name.toString(), end);
      }
    }
    return null;
  }

  /** Appends what the escape after a backslash stands for, and returns the position after it. */
  private static int unescape(String list, int at, StringBuilder name) {
    Matcher code = CODE_POINT.matcher(list).region(at, list.length());
    if (code.lookingAt()) {
      name.appendCodePoint(Integer.parseInt(code.group().substring(1), 16));
      return code.end();
    }
    int control = "abfnrtv".indexOf(list.charAt(at));
    name.append(control < 0 ? list.charAt(at) : "\7\b\f\n\r\t\13".charAt(control));
    return at + 1;
  }

  /** Passes the spaces after a closing quote. Returns -1 if other text follows it. */
  private static int endOfMember(String list, int from, String separator) {
    int at = from;
    while (at < list.length()
        && !list.startsWith(separator, at)
        && Character.isWhitespace(list.charAt(at))) {
      at++;
    }
    boolean ends =
        at >= list.length()
            || list.startsWith(separator, at)
            || (at > from && OPENING.matcher(list).region(at, list.length()).lookingAt());
    return ends ? Math.min(at, list.length()) : -1;
  }
}
