package dev.wildset.input.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The first rows of a source, from which its layout is judged.
 *
 * @param hasHeader whether the columns have names of their own
 * @param rows the rows below the header, which may differ in length
 */
public record RowSample(Columns columns, boolean hasHeader, List<List<String>> rows) {
  /** The number of rows worth looking at. */
  public static final int SIZE = 1000;

  /** The number of cells up to the last that is not empty. */
  public static int width(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The cells that are not empty. */
  public static List<String> filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** The largest {@link #width} among the rows. */
  public static int maxWidth(List<List<String>> rows) {
    return rows.stream().mapToInt(RowSample::width).max().orElse(0);
  }

  /** The cells of a column, with an empty one for a row that is too short. */
  public List<String> column(int column) {
    return rows.stream().map(row -> cell(row, column)).toList();
  }

  /** The number of different cells in a column. */
  public int distinct(int column) {
    return new HashSet<>(column(column)).size();
  }

  /** The number of different combinations of cells in these columns. */
  int distinct(List<Integer> columns) {
    return new HashSet<>(combinations(columns)).size();
  }

  /** The number of stretches of adjacent rows that agree in these columns. */
  public int runs(List<Integer> columns) {
    List<List<String>> cells = combinations(columns);
    return (int)
        IntStream.range(0, cells.size())
            .filter(i -> i == 0 || !cells.get(i).equals(cells.get(i - 1)))
            .count();
  }

  /** The same rows, with each empty cell of a column filled from the row above. */
  RowSample filledDown(int column) {
    List<List<String>> filled = new ArrayList<>();
    String above = "";
    for (List<String> row : rows) {
      above = cell(row, column).isEmpty() ? above : cell(row, column);
      List<String> copy = new ArrayList<>(row);
      if (column < copy.size()) {
        copy.set(column, above);
      }
      filled.add(copy);
    }
    return new RowSample(columns, hasHeader, filled);
  }

  /** Whether every row has a different value in the column, and each value holds a digit. */
  boolean looksLikeId(int column) {
    return rows.size() >= 3
        && distinct(column) == rows.size()
        && column(column).stream().allMatch(cell -> cell.chars().anyMatch(Character::isDigit));
  }

  /** Whether all cells of these columns pass the test. */
  boolean all(List<Integer> columns, Predicate<String> test) {
    return columns.stream().allMatch(column -> column(column).stream().allMatch(test));
  }

  /** The number of cells in a column that a one-hot table would read as off. */
  long countOff(int column) {
    return column(column).stream().filter(c -> OneHotValue.of(c) == OneHotValue.OFF).count();
  }

  /**
   * Whether rows fill up from the left and end at different places, as baskets do. A table whose
   * last columns are optional does so too, but keeps each value to one column.
   */
  public boolean isRagged() {
    boolean isAllYesOrNo =
        rows.stream().allMatch(row -> row.stream().allMatch(OneHotValue::isYesOrNo));
    return rows.stream().mapToInt(RowSample::width).distinct().count() > 1
        && rows.stream().noneMatch(row -> row.subList(1, Math.max(1, width(row))).contains(""))
        && (rowLengthsVary()
            ? !(isAllYesOrNo && anyRowRepeatsACell())
            : valuesChangeColumns() && !isAllYesOrNo);
  }

  /** Whether over a fifth of the rows differ in length. The last may be cut, and is ignored. */
  private boolean rowLengthsVary() {
    Map<Integer, Integer> rowsBySize = new HashMap<>();
    rows.subList(0, rows.size() - 1).forEach(row -> rowsBySize.merge(row.size(), 1, Integer::sum));
    return 5 * Collections.max(rowsBySize.values()) < 4 * (rows.size() - 1);
  }

  private List<List<String>> combinations(List<Integer> columns) {
    return rows.stream().map(row -> columns.stream().map(c -> cell(row, c)).toList()).toList();
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }

  private boolean anyRowRepeatsACell() {
    return rows.stream().anyMatch(row -> new HashSet<>(row).size() < row.size());
  }

  /** Whether many values occur in several columns, as the items of baskets do. */
  boolean valuesChangeColumns() {
    Map<String, Integer> firstColumn = new HashMap<>();
    Set<String> inSeveralColumns = new HashSet<>();
    for (List<String> row : rows) {
      for (int column = 0, width = width(row); column < width; column++) {
        Integer first = firstColumn.putIfAbsent(row.get(column), column);
        if (first != null && first != column) {
          inSeveralColumns.add(row.get(column));
        }
      }
    }
    Predicate<String> isWord = value -> !OneHotValue.isNumber(value);
    long words = inSeveralColumns.stream().filter(isWord).count();
    long allWords = firstColumn.keySet().stream().filter(isWord).count();
    return allWords > 0 ? 5 * words >= allWords : 3 * inSeveralColumns.size() >= firstColumn.size();
  }
}
