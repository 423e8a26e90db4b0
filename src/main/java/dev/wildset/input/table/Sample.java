package dev.wildset.input.table;

import dev.wildset.input.Span;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The first rows of a source, from which its layout is judged.
 *
 * @param hasHeader whether the columns have names of their own
 * @param rows the rows below the header, none of them blank; they may differ in length
 */
public record Sample(Columns columns, boolean hasHeader, List<List<String>> rows) {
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

  /** The cells of a column, with an empty one for a row that is too short. */
  public List<String> column(int column) {
    return rows.stream().map(row -> column < row.size() ? row.get(column) : "").toList();
  }

  /** The number of different cells in a column. */
  int distinct(int column) {
    return new HashSet<>(column(column)).size();
  }

  /** Whether a column could be an id: every row has another value there, and they look alike. */
  boolean isUnique(int column) {
    return rows.size() >= 3
        && distinct(column) == rows.size()
        && column(column).stream().allMatch(cell -> cell.chars().anyMatch(Character::isDigit));
  }

  /** Whether all cells of these columns pass the test. */
  boolean all(List<Integer> columns, Predicate<String> test) {
    return cells(columns).allMatch(test);
  }

  /** The share of these columns' cells that a one-hot table would read as off. */
  double shareOff(List<Integer> columns) {
    long off = cells(columns).filter(cell -> Mark.of(Span.of(cell)) == Mark.OFF).count();
    return off / Math.max(1.0, (double) rows.size() * columns.size());
  }

  /** Whether rows fill up from the left and end at different places, as baskets do. */
  boolean isRagged() {
    return rows.stream().mapToInt(Sample::width).distinct().count() > 1
        && rows.stream().noneMatch(row -> row.subList(1, Math.max(1, width(row))).contains(""));
  }

  private Stream<String> cells(List<Integer> columns) {
    return columns.stream().flatMap(column -> column(column).stream());
  }
}
