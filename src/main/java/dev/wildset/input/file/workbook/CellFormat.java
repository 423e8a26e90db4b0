package dev.wildset.input.file.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * How a spreadsheet shows a number, as far as it matters to a name. Dates are shown in ISO form.
 *
 * @param minDigits the length to which a format such as {@code 000} pads a whole number
 */
record CellFormat(boolean isDate, boolean isDuration, int minDigits) {
  static final CellFormat GENERAL = new CellFormat(false, false, 0);

  /** Spreadsheets show this many digits; the rest are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern ELAPSED_TIME = Pattern.compile("\\[(h+|m+|s+)]");
  private static final LocalDateTime EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int DAYS_TO_1904 = 1462;
  private static final int LAST_DATE_SERIAL = 2_958_465;

  /** The format with a code such as {@code dd/mm/yyyy}. */
  static CellFormat of(String code) {
    String lower = code.toLowerCase(Locale.ROOT);
    return new CellFormat(
        LITERALS.matcher(lower).replaceAll("").chars().anyMatch(c -> "dmyhs".indexOf(c) >= 0),
        ELAPSED_TIME.matcher(lower).find(),
        code.matches("0+") ? code.length() : 0);
  }

  /**
   * A code that acts like the format which ECMA-376 (part 1, 18.8.30) gives this id. The ids 27 to
   * 36 and 50 to 58 are East Asian dates and times, and 71 to 81 are Thai ones.
   */
  static String builtInCode(String id) {
    if (id.matches("46|79")) {
      return "[h]:mm:ss";
    }
    return id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]|7[1-8]|8[01]") ? "yyyy-mm-dd" : "";
  }

  /** A date or time such as {@code 2024-01-01T00:00:00}, less the parts that say nothing. */
  static String showIso(String moment) {
    return moment.replaceFirst("T00:00:00(\\.0+)?Z?$|(\\.0+)?Z?$", "").replace('T', ' ');
  }

  String show(String stored, boolean countsFrom1904) {
    BigDecimal number;
    try {
      number = new BigDecimal(stored);
    } catch (NumberFormatException e) {
      return stored; // Some writers store NaN or INF.
    }
    double days = isDate || isDuration ? number.doubleValue() : -1;
    if (days >= 0 && days <= LAST_DATE_SERIAL) {
      long seconds = Math.round(days * 86_400);
      if (isDuration || days < 1) {
        return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
      }
      LocalDateTime moment = EPOCH.plusDays(countsFrom1904 ? DAYS_TO_1904 : 0).plusSeconds(seconds);
      return seconds % 86_400 == 0
          ? moment.toLocalDate().toString()
          : moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    }
    if (Math.abs(number.scale()) > 400) {
      return number.toString();
    }
    BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS) : number;
    String digits = shown.stripTrailingZeros().toPlainString();
    boolean isPadded = minDigits > digits.length() && digits.matches("\\d+");
    return isPadded ? "0".repeat(minDigits - digits.length()) + digits : digits;
  }
}
