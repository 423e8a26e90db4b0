package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The first rows of a file that are not blank.
 *
 * @param lines the line on which each starts
 */
record FirstRows(List<List<String>> rows, List<Long> lines, RowScanner.Kind kind) {
  /** The sample is kept small, because it is read before the JIT has warmed up. */
  private static final int MAX_CELLS = 30_000;

  private static final int MAX_CHARACTERS = 1_000_000;

  /** Until the sample has this many rows, the two limits above are eight times as high. */
  private static final int ENOUGH_ROWS = 30;

  /** Reads the sample. Very wide rows are truncated, unless the layout needs every column. */
  static FirstRows of(RowScanner file, Source source, Budget budget) {
    boolean mayTruncate = source.isBaskets() || source.layout().isEmpty();
    FirstRows first = new FirstRows(new ArrayList<>(), new ArrayList<>(), file.kind());
    file.scan(budget, first.new Collector(mayTruncate ? MAX_CELLS : Integer.MAX_VALUE));
    if (file.kind() == RowScanner.Kind.SHEET) {
      int widest = first.rows.stream().mapToInt(List::size).max().orElse(0);
      for (List<String> row : first.rows) {
        row.addAll(Collections.nCopies(widest - row.size(), ""));
      }
    }
    return first;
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

  private final class Collector implements RowScanner.Handler {
    private final CharSlice scratch = new CharSlice();
    private final int widest;
    private long cellCount;
    private long characters;

    Collector(int widest) {
      this.widest = widest;
    }

    @Override
    public boolean row(RowCells cells, long line) {
      if (cells.width(scratch) > 0 || kind == RowScanner.Kind.DECLARED) {
        rows.add(cells.toList(widest));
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
}
