package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.BadDataException;
import dev.wildset.input.Bins;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.RowCells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Cuts a numeric column of a file into the same ranges that a database table of it would get. */
final class ColumnBinner {
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?((\\d++|[1-9]\\d{0,2}(,\\d{3})++)(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,2})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d++|[1-9]\\d{0,2}(\\.\\d{3})++)(,\\d++)?([eE][+-]?\\d{1,2})?");

  /** Words for a missing number. They may occur in a numeric column, and are not binned. */
  private static final Set<String> MISSING_WORDS =
      Set.of("?", "-", "na", "n/a", "#n/a", "nan", "null");

  private final int column;
  private final String name;
  private final Bins bins;
  private final Map<String, Long> rowsByCell = new HashMap<>();
  private boolean allUseDecimalPoint = true;
  private boolean allUseDecimalComma = true;

  private ColumnBinner(int column, ColumnRoles roles, Bins bins) {
    this.column = column;
    this.name = roles.columns().name(column);
    this.bins = bins;
  }

  /** Maps each binned column to a function from a cell to its range. It may scan all rows. */
  static Map<Integer, UnaryOperator<String>> of(
      Source source, ColumnRoles roles, Consumer<Consumer<RowCells>> scan) {
    List<ColumnBinner> columns =
        roles.bins(source).entrySet().stream()
            .map(bins -> new ColumnBinner(bins.getKey(), roles, bins.getValue()))
            .toList();
    Map<Integer, UnaryOperator<String>> binnerByColumn = new HashMap<>();
    if (!columns.isEmpty()) {
      scan.accept(row -> columns.forEach(binner -> binner.countCell(row.text(binner.column))));
    }
    for (ColumnBinner binner : columns) {
      double[] cuts = binner.cuts(source);
      if (cuts.length > 0) {
        List<String> labels = Bins.labels(cuts);
        binnerByColumn.put(
            binner.column, cell -> isMissing(cell) ? cell : labels.get(binner.rangeOf(cell, cuts)));
      }
    }
    return binnerByColumn;
  }

  private void countCell(String cell) {
    if (isMissing(cell)
        || !(allUseDecimalPoint || allUseDecimalComma)
        || rowsByCell.merge(cell, 1L, Long::sum) > 1) {
      return;
    }
    allUseDecimalPoint &= WITH_POINT.matcher(cell).matches();
    allUseDecimalComma &= WITH_COMMA.matcher(cell).matches();
    if (!allUseDecimalPoint && !allUseDecimalComma && bins.column().isPresent()) {
      throw BadDataException.malformed(
          "--bins needs numbers, all written alike, but column %s holds %s. Mend or empty the"
              + " cell.",
          CharSlice.quote(name), CharSlice.quote(cell));
    }
  }

  private double[] cuts(Source source) {
    if (!allUseDecimalPoint && !allUseDecimalComma) {
      return new double[0];
    }
    TreeMap<Double, Long> rowsByValue = new TreeMap<>();
    for (Map.Entry<String, Long> cell : rowsByCell.entrySet()) {
      if (allUseDecimalPoint && allUseDecimalComma && cell.getKey().contains(",")) {
        throw badInput(
            "%s: in column %s, the comma of %s could mark decimals or thousands. Save the numbers"
                + " with a decimal point and no other mark.",
            source.name(), CharSlice.quote(name), cell.getKey());
      }
      rowsByValue.merge(value(cell.getKey()), cell.getValue(), Long::sum);
    }
    if (!bins.cuts().isEmpty()) {
      return bins.givenCuts();
    }
    if (bins.column().isEmpty() && rowsByValue.size() <= bins.count()) {
      return new double[0];
    }
    long rows = rowsByValue.values().stream().mapToLong(count -> count).sum();
    double[] largest = new double[(int) Math.min(rows, bins.count())];
    int group = 0;
    long seen = 0;
    for (Map.Entry<Double, Long> value : rowsByValue.entrySet()) {
      seen += value.getValue();
      // As with SQL's ntile, the first groups take the rows that are left over.
      while (group < largest.length
          && (group + 1) * (rows / bins.count()) + Math.min(group + 1, rows % bins.count())
              <= seen) {
        largest[group++] = value.getKey();
      }
    }
    return Bins.cutsFromQuantiles(largest);
  }

  private int rangeOf(String cell, double[] cuts) {
    int found = Arrays.binarySearch(cuts, value(cell));
    return found < 0 ? -found - 1 : found;
  }

  private double value(String cell) {
    String plain =
        allUseDecimalPoint ? cell.replace(",", "") : cell.replace(".", "").replace(',', '.');
    return Double.parseDouble(plain) + 0.0;
  }

  private static boolean isMissing(String cell) {
    return cell.isEmpty() || MISSING_WORDS.contains(cell.toLowerCase(Locale.ROOT));
  }
}
