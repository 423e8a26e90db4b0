package dev.wildset.input;

import java.util.regex.Pattern;

/** The apostrophe that a CSV export puts before text which a spreadsheet would run. */
public final class SpreadsheetText {
  /** Such text matches even after apostrophes, so that escaping can be undone. */
  private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r\\n]|\\s*+[=+@-])");

  private SpreadsheetText() {}

  public static boolean needsEscape(CharSequence text) {
    return FORMULA.matcher(text).lookingAt();
  }

  /** Whether the first character of an exported cell is such an apostrophe. */
  public static boolean isEscaped(CharSequence cell) {
    return needsEscape(cell) && cell.charAt(0) == '\'';
  }
}
