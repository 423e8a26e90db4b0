package dev.wildset.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell of a one-hot table says. The patterns are for lower case, in Java and in SQL. */
public enum OneHotValue {
  ON,
  OFF,
  /** The cell does not belong in a one-hot table. */
  NEITHER;

  public static final List<String> ON_WORDS = List.of("true", "t", "yes", "y", "x");
  public static final List<String> OFF_WORDS =
      List.of("", "false", "f", "no", "n", "-", "?", "na", "n/a", "nan", "null");

  /** A number, with a point or a comma as any locale writes it. */
  public static final String NUMBER = "^[+-]?[.,]?[0-9][0-9.,]*(e[+-]?[0-9]+)?$";

  /** The start of a number that is above zero. */
  public static final String POSITIVE = "^[+]?[0.,]*[1-9]";

  private static final Pattern NUMBER_PATTERN = Pattern.compile(NUMBER);
  private static final Pattern POSITIVE_PATTERN = Pattern.compile(POSITIVE);

  public static OneHotValue of(CharSequence cell) {
    if (cell.isEmpty()) {
      return OFF;
    }
    char first = cell.charAt(0);
    if (cell.length() == 1 && first >= '0' && first <= '9') {
      return first == '0' ? OFF : ON;
    }
    String word = cell.toString().toLowerCase(Locale.ROOT);
    if (OFF_WORDS.contains(word)) {
      return OFF;
    }
    if (ON_WORDS.contains(word)) {
      return ON;
    }
    if (!NUMBER_PATTERN.matcher(word).matches()) {
      return NEITHER;
    }
    return POSITIVE_PATTERN.matcher(word).lookingAt() ? ON : OFF;
  }

  /** Whether the cell is a plain yes or no, and not a quantity. */
  public static boolean isYesOrNo(String cell) {
    String word = cell.toLowerCase(Locale.ROOT);
    return word.equals("0")
        || word.equals("1")
        || OFF_WORDS.contains(word)
        || ON_WORDS.contains(word)
        || (word.endsWith("0") && word.matches("[01][.,]0+"));
  }

  public static boolean isNumber(CharSequence cell) {
    return NUMBER_PATTERN.matcher(cell).matches();
  }
}
