package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.Source;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The first rows of a file that are not blank, and the line on which each starts. */
final class FirstRows {
  /** The sample is kept small, because it is read before the JIT has warmed up. */
  private static final int MAX_CELLS = 30_000;

  private static final int MAX_CHARACTERS = 1_000_000;

  /** Until the sample has this many rows, the two limits above are eight times as high. */
  private static final int ENOUGH_ROWS = 30;

  private final List<List<String>> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final RowScanner.Kind kind;
  private long cellCount;
  private long characters;

  /** Reads the sample. Very wide rows are truncated, unless the layout needs every column. */
  FirstRows(RowScanner file, Source source, Budget budget) {
    kind = file.kind();
    int maxCells = source.isBaskets() || source.layout().isEmpty() ? MAX_CELLS : Integer.MAX_VALUE;
    file.sample(budget, (cells, line) -> add(cells, line, maxCells));
    if (kind == RowScanner.Kind.SHEET) {
      int widest = rows.stream().mapToInt(List::size).max().orElse(0);
      rows.forEach(row -> row.addAll(Collections.nCopies(widest - row.size(), "")));
    }
  }

  boolean hasDeclaredColumns() {
    return kind == RowScanner.Kind.DECLARED;
  }

  long line(int index) {
    return lines.get(index);
  }

  int size() {
    return rows.size();
  }

  List<String> get(int index) {
    return rows.get(index);
  }

  /** Whether a row is so wide that it may have been cut. */
  boolean mayBeTruncated() {
    return rows.stream().anyMatch(row -> row.size() == MAX_CELLS);
  }

  /** Whether blank lines lie between this row and the next. */
  boolean isAboveBlankLine(int index) {
    return lines.get(index + 1) > lines.get(index) + 1;
  }

  List<List<String>> from(int index) {
    return rows.subList(Math.min(index, size()), size());
  }

  private boolean add(RowCells cells, long line, int maxCells) {
    if (cells.width() > 0 || hasDeclaredColumns()) {
      rows.add(new ArrayList<>(cells.toList(maxCells)));
      lines.add(line);
      cellCount += cells.size();
      characters += cells.lineLength();
    }
    long limitFactor = size() < ENOUGH_ROWS ? 8 : 1;
    return size() <= RowSample.SIZE
        && cellCount < limitFactor * MAX_CELLS
        && characters < limitFactor * MAX_CHARACTERS;
  }
}
