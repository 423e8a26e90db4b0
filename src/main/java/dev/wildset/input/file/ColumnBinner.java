package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.BadDataException;
import dev.wildset.input.Bins;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.RowCells;
import java.util.ArrayList;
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

/** Finds the ranges of one column of a file, which are those that a table of it would get. */
final class ColumnBinner {
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "[+-]?((\\d++|[1-9]\\d{0,2}(,\\d{3})++)(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d{1,2})?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[+-]?(\\d++|[1-9]\\d{0,2}(\\.\\d{3})++)(,\\d++)?([eE][+-]?\\d{1,2})?");

  /** These do not stop a column from being numeric, and stay values of their own. */
  private static final Set<String> NO_NUMBER = Set.of("?", "-", "na", "n/a", "#n/a", "nan", "null");

  private final int column;
  private final String name;
  private final Bins bins;
  private final Map<String, Long> rowsByCell = new HashMap<>();
  private boolean fitsPoint = true;
  private boolean fitsComma = true;

  private ColumnBinner(int column, String name, Bins bins) {
    this.column = column;
    this.name = name;
    this.bins = bins;
  }

  /** For each column to be binned, what turns a cell into its range. Scans the rows if need be. */
  static Map<Integer, UnaryOperator<String>> of(
      Source source, ColumnRoles shape, Consumer<Consumer<RowCells>> scan) {
    List<ColumnBinner> columns = new ArrayList<>();
    shape
        .bins(source)
        .forEach((c, bins) -> columns.add(new ColumnBinner(c, shape.columns().name(c), bins)));
    Map<Integer, UnaryOperator<String>> binners = new HashMap<>();
    if (!columns.isEmpty()) {
      CharSlice cell = new CharSlice();
      scan.accept(row -> columns.forEach(each -> each.see(row.get(each.column, cell).toString())));
    }
    for (ColumnBinner each : columns) {
      double[] cuts = each.fitsPoint || each.fitsComma ? each.cuts(source) : new double[0];
      if (cuts.length > 0) {
        List<String> labels = Bins.labels(cuts);
        binners.put(
            each.column, cell -> isAbsent(cell) ? cell : labels.get(each.range(cell, cuts)));
      }
    }
    return binners;
  }

  private void see(String cell) {
    if (isAbsent(cell) || !(fitsPoint || fitsComma) || rowsByCell.merge(cell, 1L, Long::sum) > 1) {
      return;
    }
    fitsPoint &= WITH_POINT.matcher(cell).matches();
    fitsComma &= WITH_COMMA.matcher(cell).matches();
    if (!fitsPoint && !fitsComma && bins.column().isPresent()) {
      throw BadDataException.malformed(
          "--bins needs numbers, all written alike, but column %s holds %s. Mend or empty the"
              + " cell.",
          CharSlice.of(name).quoted(), CharSlice.of(cell).quoted());
    }
  }

  private double[] cuts(Source source) {
    TreeMap<Double, Long> rowsByValue = new TreeMap<>();
    for (Map.Entry<String, Long> cell : rowsByCell.entrySet()) {
      if (fitsPoint && fitsComma && cell.getKey().contains(",")) {
        throw badInput(
            "%s: in column %s, the comma of %s could mark decimals or thousands. Save the numbers"
                + " with a decimal point and no other mark.",
            source.name(), CharSlice.of(name).quoted(), cell.getKey());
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
    int share = 0;
    long seen = 0;
    for (Map.Entry<Double, Long> value : rowsByValue.entrySet()) {
      seen += value.getValue();
      // As with SQL's ntile, the first shares take the rows that are left over.
      while (share < largest.length
          && (share + 1) * (rows / bins.count()) + Math.min(share + 1, rows % bins.count())
              <= seen) {
        largest[share++] = value.getKey();
      }
    }
    return Bins.cutsFromShares(largest);
  }

  private int range(String cell, double[] cuts) {
    int found = Arrays.binarySearch(cuts, value(cell));
    return found < 0 ? -found - 1 : found;
  }

  private double value(String cell) {
    String plain = fitsPoint ? cell.replace(",", "") : cell.replace(".", "").replace(',', '.');
    return Double.parseDouble(plain) + 0.0;
  }

  private static boolean isAbsent(String cell) {
    return cell.isEmpty() || NO_NUMBER.contains(cell.toLowerCase(Locale.ROOT));
  }
}
