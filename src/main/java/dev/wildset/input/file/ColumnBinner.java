package dev.wildset.input.file;

import dev.wildset.input.Bins;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Cuts a numeric column of a file into the same ranges that a database table of it would get. */
final class ColumnBinner {
  private final int column;
  private final Bins bins;
  private final NumberColumn numbers;
  private final Map<String, Long> rowsByCell = new HashMap<>();

  private ColumnBinner(DataRows data, int column, Bins bins) {
    this.column = column;
    this.bins = bins;
    numbers = data.numberColumn(column);
  }

  /**
   * Scans the rows, and puts into {@code binners} a function from a cell to its range for each
   * column that is cut. Returns the summary with any warning added.
   */
  static ReadSummary fill(
      Map<Integer, UnaryOperator<String>> binners,
      DataRows data,
      DataRows.Scan scan,
      ReadSummary summary) {
    List<ColumnBinner> columns =
        data.roles().bins(data.source()).entrySet().stream()
            .map(bins -> new ColumnBinner(data, bins.getKey(), bins.getValue()))
            .toList();
    scan.forEach(row -> columns.forEach(binner -> binner.countCell(row.text(binner.column))));
    ReadSummary warned = summary;
    for (ColumnBinner binner : columns) {
      double[] cuts = binner.numbers.firstMisfit().isEmpty() ? binner.cuts() : new double[0];
      if (cuts.length > 0) {
        warned = binner.numbers.checkMarks(warned);
        List<String> labels = Bins.labels(cuts);
        binners.put(
            binner.column,
            cell -> NumberColumn.isMissing(cell) ? cell : labels.get(binner.rangeOf(cell, cuts)));
      } else if (binner.isMostlyNumbers()) {
        String misfit = binner.numbers.firstMisfit();
        warned =
            warned.warn(
                "--bins left column %s as it is, because %s is unlike the numbers above it. To read"
                    + " that as empty, add %s.",
                CharSlice.quote(data.roles().columns().name(binner.column)),
                CharSlice.quote(misfit),
                ShellFlags.of(Option.MISSING, misfit));
      }
    }
    return warned.warnIf(
        binners.isEmpty(),
        "--bins cut no column, since none holds enough different numbers and nothing else.");
  }

  private void countCell(String cell) {
    if (bins.column().isPresent()) {
      numbers.addOrRefuse(cell, Option.BINS);
    }
    if (numbers.add(cell) && !NumberColumn.isMissing(cell)) {
      rowsByCell.merge(cell, 1L, Long::sum);
    }
  }

  /** Whether the column would have been cut, had it ended above its first text. */
  private boolean isMostlyNumbers() {
    return !numbers.firstMisfit().isEmpty() && rowsByCell.size() > bins.count();
  }

  private double[] cuts() {
    TreeMap<Double, Long> rowsByValue = new TreeMap<>();
    rowsByCell.forEach((cell, rows) -> rowsByValue.merge(value(cell), rows, Long::sum));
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
    return numbers.value(cell).doubleValue() + 0.0;
  }
}
