package dev.wildset.input.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell of a one-hot table says. The patterns are for lower case, in Java and in SQL. */
public enum OneHotValue {
  ON,
  OFF,
  /** The cell does not belong in a one-hot table. */
  NEITHER;

  /** The words for yes, and for TRUE in the languages of spreadsheets. */
  public static final Set<String> ON_WORDS =
      words(
          "true t yes y x ja oui si sí sì sim wahr vrai verdadero vero verdadeiro waar sant sand"
              + " sann tosi prawda pravda igaz doğru истина αληθες ✓ ✔");

  /** The words for no and for FALSE, the marks of a missing value, and the empty cell. */
  public static final Set<String> OFF_WORDS =
      words(
          " false f no n - ? na n/a nan null nein nee nej nei non não falsch faux falso onwaar"
              + " falskt falsk usann epätosi fałsz nepravda hamis yanliş yanlış ложь ψευδες ✗ ✘");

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
        || (word.endsWith("0") && word.matches("[01]([.,]0+)?(e[+-]?0+)?"));
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  public static boolean isNumber(CharSequence cell) {
    return NUMBER_PATTERN.matcher(cell).matches();
  }
}
