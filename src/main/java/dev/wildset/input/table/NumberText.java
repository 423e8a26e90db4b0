package dev.wildset.input.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell that may be a number as people write one, such as {@code -$1,200.50}, {@code 3,50 €} or an
 * accountant's {@code (2)}, taken apart.
 *
 * @param digits what is left without the sign, the unit and the spaces between thousands
 */
public record NumberText(boolean isNegative, String digits, String unit) {
  private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF";

  /** The units that may follow a number, as a pattern. */
  public static final String UNIT =
      CURRENCY + "|%|pcs|[mk]?g|[mck]?m|m?l|m?s|min|h|°[CF]|Hz|kWh|[MG]B";

  private static final Pattern PARTS =
      Pattern.compile(
          "([+-]?)(" + CURRENCY + ")? ?(-?)([\\d.,][\\d.,' eE+-]*?)(-?) ?(" + UNIT + ")?");
  private static final Pattern SPACED = Pattern.compile("\\d{1,3}([ ']\\d{3})++([.,]\\d++)?");

  /** Longer text is not taken for a number, which would be slow to parse. */
  private static final int MAX_LENGTH = 400;

  /** Takes a cell apart. Its digits are empty if it has not the shape of a number. */
  public static NumberText of(String cell) {
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-').replace('’', '\'');
    boolean isBracketed = text.startsWith("(") && text.endsWith(")");
    Matcher parts = PARTS.matcher(isBracketed ? "-" + text.substring(1, text.length() - 1) : text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return new NumberText(false, "", "");
    }
    String sign = parts.group(1) + parts.group(3) + parts.group(5);
    String digits = parts.group(4);
    String unit = parts.group(2) == null ? parts.group(6) : parts.group(2);
    return new NumberText(
        sign.equals("-"),
        sign.length() > 1
            ? ""
            : SPACED.matcher(digits).matches() ? digits.replaceAll("[ ']", "") : digits,
        unit == null ? "" : unit);
  }

  /**
   * Whether a cell is a number below zero. It is quick for one that starts and ends with digits.
   */
  public static boolean isNegative(CharSequence cell) {
    if (cell.isEmpty() || (isDigit(cell.charAt(0)) && cell.charAt(cell.length() - 1) != '-')) {
      return false;
    }
    NumberText number = of(cell.toString());
    return number.isNegative && number.digits.matches("[0.,]*[1-9].*");
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
