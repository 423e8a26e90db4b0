package dev.wildset.input;

import dev.wildset.core.Heap;
import java.util.Arrays;
import java.util.List;

/** A table whose cells are replaced by codes from 0. Equal values of a column share a code. */
public final class CodedTable {
  private static final int ROWS_BETWEEN_CHECKS = 256;

  private final List<String> names;
  private final TextNumbering[] values;
  private final PagedIntList[] codes;
  private int rows;

  /** Starts a table with these columns. */
  public CodedTable(List<String> names) {
    this.names = List.copyOf(names);
    values = new TextNumbering[names.size()];
    codes = new PagedIntList[names.size()];
    // The limit on names does not apply, because a cell may hold a whole document.
    Arrays.setAll(values, column -> new TextNumbering(InputLimits.NONE));
    Arrays.setAll(codes, column -> new PagedIntList());
  }

  /** Adds a row, or throws {@link BadDataException} before the heap is full. */
  public void add(CharSlice[] cells) {
    for (int column = 0; column < codes.length; column++) {
      codes[column].add(values[column].numberOf(cells[column]));
    }
    if (++rows % ROWS_BETWEEN_CHECKS == 0) {
      long bytes =
          Arrays.stream(values).mapToLong(TextNumbering::peakBytes).sum()
              + 8L * rows * codes.length;
      if (bytes > Math.min(DatasetLoader.MAX_BYTES, Heap.share(5) * 4)) {
        throw BadDataException.pastLimit(
            "the rows do not fit in memory, with a heap of %,d MB. Leave long columns out with"
                + " --skip-columns, or give Java more, as with JAVA_OPTS=-Xmx8g.",
            Heap.megabytes());
      }
    }
  }

  /** The names of the columns. */
  public List<String> names() {
    return names;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** For each column, the code of each row's value. */
  public int[][] columns() {
    int[][] columns = new int[codes.length][rows];
    for (int column = 0; column < codes.length; column++) {
      Arrays.setAll(columns[column], codes[column]::get);
    }
    return columns;
  }
}
