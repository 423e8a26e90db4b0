package dev.wildset.input.table;

import dev.wildset.core.Budget;
import dev.wildset.input.ReadSummary;
import java.util.function.IntPredicate;

/** A file or a table as rows of cells, which can be scanned more than once. */
public interface RowScanner {
  /** How the format stores its rows, which decides what must be inferred and checked. */
  enum Kind {
    /** Text, in which a row that lacks cells may have been cut short. */
    DELIMITED,
    /** A sheet, which does not store the empty cells at the end of a row. */
    SHEET,
    /** A format that declares its columns, given as the first row, and checks its own rows. */
    DECLARED
  }

  /** Receives rows. A {@code BadDataException} that it throws is reported with the row's line. */
  @FunctionalInterface
  interface Handler {
    /** Takes the row that starts on this line, and returns whether the scan should go on. */
    boolean row(RowCells cells, long line);
  }

  Kind kind();

  /**
   * Passes each row to the handler from the start, and describes how the file stores them.
   *
   * @param used the columns that are needed; the others may be left empty to save time
   */
  ReadSummary scan(Budget budget, IntPredicate used, Handler handler);

  /** As a scan of all columns, but it may end after {@link RowSample#SIZE} rows of data. */
  default void sample(Budget budget, Handler handler) {
    scan(budget, column -> true, handler);
  }
}
