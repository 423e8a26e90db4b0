package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.FillDown;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * The rows of a table that hold data: titles, headers and blank rows are skipped, a row that does
 * not fit is refused, and {@code --missing} and {@code --fill-down} are applied, in that order.
 */
record DataRows(Source source, RowScanner rows, TableStart start, ColumnRoles roles) {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt(ergebnis)?|total g[ée]n[ée]ral):?");

  /** One pass over rows. It returns how they are stored, and what was left out. */
  interface Scan {
    ReadSummary forEach(Consumer<RowCells> consumer);
  }

  /** Passes on each row. The cells of columns that are not used may be empty. */
  ReadSummary scan(Budget budget, IntPredicate used, Consumer<RowCells> consumer) {
    Filter filter = new Filter(FillDown.before(consumer, source, roles));
    return rows.scan(budget, used, filter)
        .warnIf(
            filter.repeatedHeaders > 0,
            "Left out %,d repeats of the header.",
            filter.repeatedHeaders)
        .warnIf(
            filter.lineOfTotals > 0,
            "Line %d looks like a row of totals, but is read as data. If it is one, remove it%s.",
            filter.lineOfTotals,
            roles.tid().contains(0)
                ? ", or add " + ShellFlags.of(Option.MISSING, filter.total)
                : "")
        .warnIf(
            filter.emptyRows > 0 && roles.tid().isEmpty(),
            "Left out %,d %s of empty cells. If such a row is a transaction without items, add"
                + " --keep-empty-rows.",
            filter.emptyRows,
            filter.emptyRows == 1 ? "row" : "rows");
  }

  /** A column whose cells are yet to be added. */
  NumberColumn numberColumn(int column) {
    return new NumberColumn(source, roles.columns().name(column), rows.kind());
  }

  /** The number of cells that every row must have. Some programs leave out final empty ones. */
  private int minCells() {
    RowSample sample = start.sample();
    int columns = roles.columns().size();
    long shortRows = sample.rows().stream().filter(row -> row.size() < columns).count();
    boolean shortRowsAreUsual = shortRows > 1 && 4 * shortRows > sample.rows().size();
    boolean isBaskets = roles.layout() == Layout.BASKETS && !roles.isList();
    return isBaskets || shortRowsAreUsual || rows.kind() == RowScanner.Kind.SHEET ? 0 : columns;
  }

  private final class Filter implements RowScanner.Handler {
    private final Consumer<RowCells> consumer;
    private final CharSlice cell = new CharSlice();
    private final List<CharSlice> names =
        roles.columns().names().stream().map(CharSlice::of).toList();
    private final List<CharSlice> missing =
        source.all(Option.MISSING).stream().map(CharSlice::of).toList();
    private final int minCells = minCells();
    private final boolean isDeclared = rows.kind() == RowScanner.Kind.DECLARED;
    private final boolean keepsEmptyRows = source.isOn(Option.KEEP_EMPTY_ROWS).orElse(false);
    private final boolean headerMayRecur = start.sample().hasHeader() && !isDeclared;
    private int rowsAbove = start.rowsAbove();
    private long emptyRows;
    private long repeatedHeaders;
    private long lineOfTotals;
    private String total = "";

    Filter(Consumer<RowCells> consumer) {
      this.consumer = consumer;
    }

    @Override
    public boolean row(RowCells cells, long line) {
      int width = cells.width();
      if (width == 0 && !isDeclared) {
        if (rowsAbove == 0 && cells.size() > 1 && keepsEmptyRows) {
          consumer.accept(cells);
        } else if (rowsAbove == 0 && cells.size() > 1) {
          emptyRows++;
        }
      } else if (rowsAbove > 0) {
        rowsAbove--;
      } else if (headerMayRecur && width > 1 && repeatsHeader(cells)) {
        repeatedHeaders++;
      } else {
        check(cells, width);
        if (!missing.isEmpty()) {
          emptyMissingCells(cells);
        }
        lineOfTotals = headerMayRecur && isTotal(cells.get(0, cell)) ? line : 0;
        if (lineOfTotals > 0) {
          total = cell.toString();
        }
        consumer.accept(cells);
      }
      return true;
    }

    private void emptyMissingCells(RowCells cells) {
      for (int column = 0; column < cells.size(); column++) {
        for (CharSlice text : missing) {
          if (cells.get(column, cell).contentEquals(text)) {
            cells.replace(column, "");
          }
        }
      }
    }

    private boolean isTotal(CharSlice first) {
      return !first.isEmpty()
          && "TtGgSs".indexOf(first.charAt(0)) >= 0
          && TOTAL.matcher(first).matches();
    }

    /** Files that were joined end to end still have their headers. */
    private boolean repeatsHeader(RowCells cells) {
      for (int column = 0; column < names.size(); column++) {
        if (!cells.get(column, cell).contentEquals(names.get(column))) {
          return false;
        }
      }
      return true;
    }

    private void check(RowCells cells, int width) {
      boolean hasHeader = start.sample().hasHeader();
      if (width > names.size() && !roles.readsExtraCells() && (hasHeader || !source.isBaskets())) {
        throw BadDataException.malformed(
            "the row has %,d cells, but %s %,d. Put a cell that holds the separator in double quotes.",
            width, hasHeader ? "the header has" : "the first rows have", names.size());
      }
      if (cells.size() < minCells) {
        throw BadDataException.malformed(
            "the row has only %,d of %,d cells, so the file may be truncated. Mend or remove the"
                + " row.",
            cells.size(), minCells);
      }
    }
  }
}
