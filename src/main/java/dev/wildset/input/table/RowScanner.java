package dev.wildset.input.table;

import dev.wildset.core.Budget;
import dev.wildset.input.ReadSummary;

/** A file as rows of cells, which can be scanned more than once. */
public interface RowScanner {
  /** How much the format itself settles. */
  enum Kind {
    /** Text, in which a row that lacks cells may have been cut short. */
    DELIMITED,
    /** A sheet, which does not store the empty cells at the end of a row. */
    SHEET,
    /** A format that declares its columns, given as the first row, and checks its own rows. */
    DECLARED
  }

  /** Receives rows. A {@code BadData} that it throws is reported with the row's place. */
  @FunctionalInterface
  interface Handler {
    /** Takes the row that starts on this line; false ends the scan. */
    boolean row(RowCells cells, long line);
  }

  Kind kind();

  /** Hands over the rows from the start, and says how the file stores them. */
  ReadSummary scan(Budget budget, Handler handler);
}
