package dev.wildset.input.file;

import dev.wildset.input.Source;
import dev.wildset.input.table.NumberText;
import dev.wildset.input.table.RowSample;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the rows below a header that describe the columns: their units, types or roles. */
final class ColumnNotes {
  private static final Pattern UNIT =
      Pattern.compile("(?i)|-|[\\[(]\\D{1,12}[\\])]|pieces|units?|days|years|" + NumberText.UNIT);
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)discrete|continuous|string|text|varchar|(big)?int(eger|\\d\\d)?|double|float\\d*"
              + "|numeric|decimal\\(.*|boolean|date|time(stamp)?");

  /** Orange abbreviates the types, and gives the roles in a second row. */
  private static final Pattern ORANGE_TYPE =
      Pattern.compile("[dcst]?|discrete|continuous|string|time|\\S+( \\S+)++");

  private static final Pattern ORANGE_ROLE = Pattern.compile("[cmiw]?|class|meta|ignore|weight");

  private ColumnNotes() {}

  /** The number of such rows at the start of the sample. */
  static int count(Source source, RowSample sample) {
    List<List<String>> rows = sample.rows();
    if (rows.size() < 3 || RowSample.width(rows.get(0)) == 0) {
      return 0;
    }
    boolean isTabFile = source.name().matches("(?i).*\\.tab(\\.gz)?");
    if (all(rows.get(0), ORANGE_TYPE)
        && rows.get(0).stream().anyMatch(cell -> cell.matches("\\w+"))) {
      List<String> roles = rows.get(1);
      if (all(roles, ORANGE_ROLE)
          && (isTabFile || roles.stream().anyMatch(role -> role.length() > 1))) {
        return 2;
      } else if (isTabFile && isUnlikeItsColumns(sample)) {
        return 1; // The row of roles is blank.
      }
    }
    List<String> types = RowSample.filled(rows.get(0));
    boolean isTypes =
        types.size() > 1 && types.size() == sample.columns().size() && all(types, TYPE);
    return (isTypes || isUnits(sample)) && isUnlikeItsColumns(sample) ? 1 : 0;
  }

  /**
   * Whether all cells of the first row could be units, and one stands above a column of numbers.
   */
  private static boolean isUnits(RowSample sample) {
    List<String> row = sample.rows().get(0);
    return all(row, UNIT)
        && IntStream.range(0, row.size())
            .filter(column -> !row.get(column).isEmpty())
            .mapToObj(column -> RowSample.filled(sample.column(column)))
            .anyMatch(
                cells ->
                    cells.size() > 1
                        && cells.stream()
                            .skip(1)
                            .noneMatch(c -> NumberText.of(c).digits().isEmpty()));
  }

  private static boolean isUnlikeItsColumns(RowSample sample) {
    List<String> row = sample.rows().get(0);
    return IntStream.range(0, row.size())
        .allMatch(c -> row.get(c).isEmpty() || sample.column(c).lastIndexOf(row.get(c)) == 0);
  }

  private static boolean all(List<String> row, Pattern pattern) {
    return row.stream().allMatch(pattern.asMatchPredicate());
  }
}
