package dev.wildset.input.file.workbook;

import dev.wildset.input.BadDataException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** Formats a spreadsheet's cell as the text that its user sees, with dates in ISO form. */
final class CellFormatter {
  /** Spreadsheets show this many digits; the rest are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final int LAST_DATE_SERIAL = 2_958_465;

  private final LocalDateTime epoch;
  private final Map<String, Boolean> isDateFormat = new HashMap<>();

  CellFormatter(boolean countsFrom1904) {
    epoch = LocalDateTime.parse(countsFrom1904 ? "1904-01-01T00:00" : "1899-12-30T00:00");
  }

  String format(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(number, cell.getDataFormatString() == null ? "" : cell.getDataFormatString());
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (cell.getType() == CellType.FORMULA
        && cell.getRawValue() == null
        && cell.getFormula() != null) {
      throw BadDataException.malformed(
          "the formula in %s has never been computed. Open the workbook and save it again.",
          cell.getAddress());
    }
    String text = value == null ? "" : value.toString();
    return text.contains("_x") ? unescaped(text) : text;
  }

  private String number(BigDecimal number, String format) {
    double days = number.doubleValue();
    if (days >= 0
        && days <= LAST_DATE_SERIAL
        && isDateFormat.computeIfAbsent(format, CellFormatter::isDate)) {
      LocalDateTime moment = epoch.plusSeconds(Math.round(days * 86_400));
      String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
      if (days < 1) {
        return time;
      }
      return moment.toLocalDate()
          + (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + time);
    }
    if (Math.abs(number.scale()) > 400) {
      return number.toString();
    }
    BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS) : number;
    String digits = shown.stripTrailingZeros().toPlainString();
    boolean isPadded =
        format.length() > digits.length() && (format + " " + digits).matches("0+ \\d+");
    return isPadded ? format.substring(digits.length()) + digits : digits;
  }

  private static boolean isDate(String format) {
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    return codes.chars().anyMatch(c -> "dmyhs".indexOf(c) >= 0);
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
