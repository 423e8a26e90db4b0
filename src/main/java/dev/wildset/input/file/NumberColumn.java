package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.NumberText;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds whether a column holds numbers and how they are written. Only the whole column can tell
 * whether {@code 1.200} is about one or over a thousand, so every cell is added before any is read.
 */
final class NumberColumn {
  private static final Pattern WITH_POINT =
      Pattern.compile("((\\d++|[1-9]\\d{0,2}(,\\d{3})++)(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,2})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d++|[1-9]\\d{0,2}(\\.\\d{3})++)(,\\d++)?([eE][+-]?\\d{1,2})?");

  /** Words for a missing number, which a numeric column may hold. */
  private static final Set<String> MISSING_WORDS =
      Set.of("?", "-", "na", "n/a", "#n/a", "nan", "null", "\\n");

  /** So many different cells are remembered, to save parsing them again. */
  private static final int MAX_REMEMBERED = 20_000;

  private final Source source;
  private final String name;
  private final RowScanner.Kind kind;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, BigDecimal> valueByCell = new HashMap<>();
  private boolean fitsPoint;
  private boolean fitsComma;
  private boolean hasNumbers;
  private boolean hasUnmarked;
  private boolean hasFinalZero;
  private boolean hasLeadingZero;
  private boolean isWhole = true;
  private String unit = "";
  private String firstMarked = "";
  private String firstMisfit = "";

  NumberColumn(Source source, String name, RowScanner.Kind kind) {
    this.source = source;
    this.name = name;
    this.kind = kind;
    String mark = source.get(Option.DECIMAL_MARK).orElse("");
    fitsPoint = !mark.equals("comma");
    fitsComma = !mark.equals("point");
  }

  static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 4 && MISSING_WORDS.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Notes a cell, and returns whether all so far are numbers that are written alike. */
  boolean add(String cell) {
    boolean isDecided = !firstMisfit.isEmpty() && hasNumbers;
    if (isDecided || seen.contains(cell) || isMissing(cell)) {
      return firstMisfit.isEmpty();
    }
    if (seen.size() < MAX_REMEMBERED) {
      seen.add(cell);
    }
    NumberText number = NumberText.of(cell);
    String digits = number.digits();
    boolean hasPoint = WITH_POINT.matcher(digits).matches();
    boolean hasComma = WITH_COMMA.matcher(digits).matches();
    boolean isMarked = digits.contains(".") || digits.contains(",");
    unit = unit.isEmpty() ? number.unit() : unit;
    fitsPoint &= hasPoint;
    fitsComma &= hasComma;
    hasNumbers |= hasPoint || hasComma;
    hasUnmarked |= !isMarked;
    hasFinalZero |= isMarked && digits.endsWith("0");
    hasLeadingZero |= digits.length() > 1 && digits.charAt(0) == '0' && !isMarked;
    isWhole &= digits.length() <= 18 && digits.chars().allMatch(Character::isDigit);
    firstMarked = isMarked && firstMarked.isEmpty() ? cell : firstMarked;
    boolean fits =
        (fitsPoint || fitsComma) && (number.unit().isEmpty() || number.unit().equals(unit));
    firstMisfit = !fits && firstMisfit.isEmpty() ? cell : firstMisfit;
    return firstMisfit.isEmpty();
  }

  /** The first cell that is no number, or is written unlike those before it; else empty. */
  String firstMisfit() {
    return firstMisfit;
  }

  boolean hasNumbers() {
    return hasNumbers;
  }

  /** Whether all numbers fit a long. */
  boolean isWhole() {
    return isWhole;
  }

  /** Whether a cell such as {@code 007} suggests that the numbers are codes. */
  boolean hasLeadingZero() {
    return hasLeadingZero;
  }

  /** Refuses a mark that may be for decimals or thousands, or warns if decimals are likelier. */
  ReadSummary checkMarks(ReadSummary summary) {
    if (!fitsPoint || !fitsComma || firstMarked.isEmpty()) {
      return summary;
    }
    // With three decimals, 950 would be 950.000. So 1.200 beside 950 may mark thousands.
    if (firstMarked.contains(",")
        || (hasUnmarked && hasFinalZero && kind != RowScanner.Kind.DECLARED)) {
      throw badInput(
          "%s: in column %s, the mark in %s could be for decimals or for thousands. Add"
              + " --decimal-mark %s if it is for thousands, or --decimal-mark %s if it is for decimals.",
          source.name(),
          CharSlice.quote(name),
          firstMarked,
          firstMarked.contains(",") ? "point" : "comma",
          firstMarked.contains(",") ? "comma" : "point");
    }
    return summary.warnIf(
        kind == RowScanner.Kind.DELIMITED,
        "In column %s, the point in %s is read as a decimal point. If it marks thousands, add"
            + " --decimal-mark comma. If not, --decimal-mark point ends this warning.",
        CharSlice.quote(name),
        firstMarked);
  }

  /** The value of a cell that is not missing. */
  BigDecimal value(String cell) {
    BigDecimal value = valueByCell.get(cell);
    if (value == null) {
      NumberText number = NumberText.of(cell);
      String digits = number.digits();
      String plain =
          fitsPoint ? digits.replace(",", "") : digits.replace(".", "").replace(',', '.');
      try {
        value = new BigDecimal(number.isNegative() ? "-" + plain : plain);
      } catch (NumberFormatException e) {
        throw badInput(e, "%s changed while it was read. Try again.", source.name());
      }
      if (valueByCell.size() < MAX_REMEMBERED) {
        valueByCell.put(cell, value);
      }
    }
    return value;
  }

  /** As {@link #add}, but a cell that does not fit is refused, since the option needs numbers. */
  void addOrRefuse(String cell, Option option) {
    if (!add(cell)) {
      throw refusal(option);
    }
  }

  /** The refusal of the {@link #firstMisfit} by an option that needs numbers. */
  BadDataException refusal(Option option) {
    return BadDataException.malformed(
        "%s needs numbers, all written alike, but column %s holds %s. Mend the cell, or read it"
            + " as empty with %s.",
        option,
        CharSlice.quote(name),
        CharSlice.quote(firstMisfit),
        ShellFlags.of(Option.MISSING, firstMisfit));
  }
}
