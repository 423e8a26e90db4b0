package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import java.util.ArrayList;
import java.util.List;

/**
 * The first rows of a file that are not blank.
 *
 * @param lines the line on which each starts
 */
record FirstRows(List<List<String>> rows, List<Long> lines, RowScanner.Kind kind) {
  /** Wide rows end the sample early: it is read before the JIT has warmed up. */
  private static final int MOST_CELLS = 30_000;

  private static final int MOST_CHARACTERS = 1_000_000;

  /** Fewer rows than this are not worth judging, unless they are enormous. */
  private static final int ENOUGH_ROWS = 30;

  /** Unless the columns are known to matter, very wide rows are cut. */
  static FirstRows of(RowScanner file, Source source, Budget budget) {
    boolean mayCut = source.isBaskets() || source.layout().isEmpty();
    FirstRows first = new FirstRows(new ArrayList<>(), new ArrayList<>(), file.kind());
    file.scan(budget, first.new Collector(mayCut ? MOST_CELLS : Integer.MAX_VALUE));
    if (file.kind() == RowScanner.Kind.SHEET) {
      int widest = first.rows.stream().mapToInt(List::size).max().orElse(0);
      for (List<String> row : first.rows) {
        while (row.size() < widest) {
          row.add("");
        }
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
  boolean mayBeCut() {
    return rows.stream().anyMatch(row -> row.size() == MOST_CELLS);
  }

  /** Whether blank lines lie between this row and the next. */
  boolean isAboveGap(int index) {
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
      long slack = size() < ENOUGH_ROWS ? 8 : 1;
      return size() <= RowSample.SIZE
          && cellCount < slack * MOST_CELLS
          && characters < slack * MOST_CHARACTERS;
    }
  }
}
