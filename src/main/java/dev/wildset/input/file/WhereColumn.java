package dev.wildset.input.file;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column that {@code --where} mentions, and its SQL type. It is numeric if all its cells are
 * numbers, unless they have leading zeros or the condition compares it with quoted words. Likewise,
 * dates with times in ISO form are timestamps.
 */
final class WhereColumn {
  private static final String ORDER = "(?:<=|>=|<(?!>)|(?<!<)>|(?:not\\s+)?between\\b)";
  private static final Pattern BEFORE_WORDS =
      Pattern.compile(
          "(?i)\\s*(?:(?:not\\s+)?i?like\\b|(?:=|<>|!=|(?:not\\s+)?in\\s*\\()\\s*'(?!-?[\\d.]+'))");
  private static final Pattern BEFORE_NUMBER = Pattern.compile("(?i)\\s*" + ORDER + "\\s*+[^'=]");
  private static final Pattern AFTER_ORDER =
      Pattern.compile("(?i)(?<!['\\s])\\s*" + ORDER + "\\s*$");
  private static final Pattern BEFORE_DATE =
      Pattern.compile(
          "(?i)\\s*(?:=|" + ORDER + ")\\s*(?:date|timestamp)?\\s*'\\d{4}-\\d\\d-\\d\\d");

  private static final Pattern ISO_MOMENT =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?)?");
  private static final Pattern LOCAL_MOMENT =
      Pattern.compile(
          "(?<first>\\d{1,4})(?<mark>[-./])(?<second>\\d\\d?)\\k<mark>(?<third>\\d{1,4})"
              + "(?<time>(?:,? \\d\\d?:\\d\\d(?::\\d\\d)?)?)");

  private final DataRows data;
  private final int position;
  private final NumberColumn numbers;
  private boolean isComparedWithWords;
  private boolean isOrdered;
  private boolean isComparedWithDate;
  private boolean isAllMoments = true;
  private boolean hasTimes;

  WhereColumn(DataRows data, int position) {
    this.data = data;
    this.position = position;
    numbers = data.numberColumn(position);
  }

  int position() {
    return position;
  }

  /** Notes how the condition uses the column, from the SQL on both sides of a mention. */
  void noteUse(String before, String after) {
    isComparedWithWords |= BEFORE_WORDS.matcher(after).lookingAt();
    isComparedWithDate |= BEFORE_DATE.matcher(after).lookingAt();
    isOrdered |= BEFORE_NUMBER.matcher(after).lookingAt() || AFTER_ORDER.matcher(before).find();
  }

  /** Notes a cell. Text would be compared with a date silently and wrongly, so it is refused. */
  void add(String cell) {
    numbers.add(cell);
    isAllMoments = isAllMoments && (cell.isEmpty() || ISO_MOMENT.matcher(cell).matches());
    hasTimes |= cell.length() > "yyyy-mm-dd".length();
    if (isComparedWithDate && !cell.isEmpty() && !ISO_MOMENT.matcher(cell).lookingAt()) {
      throw BadDataException.malformed(
          "--where compares column %s with a date, but it holds %s. %s",
          name(), CharSlice.quote(cell), adviceOnDate(cell));
    }
  }

  private String adviceOnDate(String cell) {
    Matcher date = LOCAL_MOMENT.matcher(cell);
    if (!date.matches()) {
      return "Convert the column with parsedatetime and a pattern such as 'd MMM yyyy', or read this"
          + " cell as empty with %s.".formatted(ShellFlags.of(Option.MISSING, cell));
    }
    boolean isYearFirst = date.group("first").length() == 4;
    boolean isMonthFirst = Integer.parseInt(date.group("second")) > 12;
    String year = "y".repeat(date.group("third").length() == 4 ? 4 : 2);
    String order = isYearFirst ? "yyyy/M/d" : (isMonthFirst ? "M/d/" : "d/M/") + year;
    String time = date.group("time").replaceFirst("\\d+:\\d+", "H:mm").replaceFirst("\\d+", "ss");
    boolean isInDoubt =
        !isYearFirst && !isMonthFirst && Integer.parseInt(date.group("first")) <= 12;
    return "In place of the column, write parsedatetime(\"%s\", '%s').%s"
        .formatted(
            data.roles().columns().name(position).replace("\"", "\"\""),
            order.replace("/", date.group("mark")) + time,
            isInDoubt ? " If the month comes first, swap d and M." : "");
  }

  /** Refuses numbers that would be put in order as text. Call it when all cells are added. */
  ReadSummary check(ReadSummary summary) {
    if (isOrdered && numbers.hasNumbers() && !numbers.firstMisfit().isEmpty()) {
      throw numbers.refusal(Option.WHERE).at(data.source().name());
    }
    return isNumeric() ? numbers.checkMarks(summary) : summary;
  }

  String sqlType() {
    if (isNumeric()) {
      return numbers.isWhole() ? "bigint" : "decfloat";
    }
    return isAllMoments && hasTimes && !isComparedWithWords ? "timestamp" : "varchar";
  }

  @Nullable Object value(String cell) {
    if (!isNumeric()) {
      return cell.isEmpty() ? null : cell;
    }
    return NumberColumn.isMissing(cell) ? null : numbers.value(cell);
  }

  private boolean isNumeric() {
    return numbers.hasNumbers()
        && numbers.firstMisfit().isEmpty()
        && (isOrdered || !(isComparedWithWords || numbers.hasLeadingZero()));
  }

  private String name() {
    return CharSlice.quote(data.roles().columns().name(position));
  }
}
