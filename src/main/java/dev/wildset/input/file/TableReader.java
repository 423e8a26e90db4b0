package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.LayoutInference;
import dev.wildset.input.table.ListSyntax;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowReader;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the transactions of a file of rows and columns, in any layout. */
public final class TableReader implements TransactionReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");

  private final Source source;
  private final RowScanner rows;
  private final TableStart start;
  private final ColumnRoles roles;
  private final @Nullable ListSyntax listSyntax;
  private final Map<Integer, UnaryOperator<String>> binnerByColumn;
  private final ReadSummary summary;

  /** The number of cells that every row must have. */
  private final int minCells;

  public TableReader(Source given, RowScanner rows, Budget budget) {
    this.rows = rows;
    FirstRows first = new FirstRows(rows, given, budget);
    if (given.layout().isEmpty() && first.mayBeTruncated()) {
      throw badInput(
          "%s has too many columns for its layout to be inferred. Add --layout baskets, one-hot or"
              + " categorical.",
          given.name());
    }
    start = TableStart.find(given, first);
    RowSample sample = start.sample();
    source =
        LayoutInference.complete(given, sample, choice -> TableStart.find(choice, first).sample());
    roles = ColumnRoles.of(source, sample.columns());
    listSyntax = ListSyntax.of(source, roles, sample);
    minCells = minCells(sample);
    summary = describe(given, first);
    binnerByColumn =
        ColumnBinner.of(source, roles, consumer -> rows.scan(budget, new DataRowFilter(consumer)));
  }

  @Override
  public ReadSummary read(TransactionSink sink, Budget budget) {
    RowReader reader = new RowReader(roles, listSyntax, binnerByColumn, sink);
    DataRowFilter data = new DataRowFilter(reader::read);
    return summary
        .and(rows.scan(budget, usedColumns(), data))
        .warnOfRowsWithoutId(reader.rowsWithoutId())
        .warnIf(
            data.repeatedHeaders > 0, "Left out %,d repeats of the header.", data.repeatedHeaders)
        .warnIf(
            data.lineOfTotals > 0,
            "Line %d looks like a row of totals, but is read as data. If it is one, remove it.",
            data.lineOfTotals)
        .warnIf(
            data.emptyRows > 0 && roles.tid().isEmpty(),
            "Left out %,d %s of empty cells. If such a row is a transaction without items, add"
                + " --keep-empty-rows.",
            data.emptyRows,
            data.emptyRows == 1 ? "row" : "rows");
  }

  /** The columns that reading looks at. A scanner may leave the others empty. */
  public BitSet usedColumns() {
    BitSet used = new BitSet();
    roles.tid().forEach(used::set);
    roles.group().ifPresent(used::set);
    roles.items().forEach(used::set);
    return used;
  }

  /** Some programs never write the empty cells at the end of a row; then short rows are common. */
  private int minCells(RowSample sample) {
    int columns = roles.columns().size();
    long shortRows = sample.rows().stream().filter(row -> row.size() < columns).count();
    boolean shortRowsAreUsual = shortRows > 1 && 4 * shortRows > sample.rows().size();
    boolean isBaskets = roles.layout() == Layout.BASKETS && !roles.isList();
    return isBaskets || shortRowsAreUsual || rows.kind() == RowScanner.Kind.SHEET ? 0 : columns;
  }

  private ReadSummary describe(Source given, FirstRows first) {
    String text =
        source.name() + ": " + roles.describe() + (source.equals(given) ? "" : ", inferred");
    if (rows.kind() != RowScanner.Kind.DECLARED) {
      text +=
          start.sample().hasHeader()
              ? "; header on line " + first.line(start.titleRows())
              : "; no header";
    }
    ReadSummary plain =
        LayoutInference.warnOfIdAmongItems(ReadSummary.of(text), roles, start.sample());
    return start.titleRows() == 0 || start.sample().hasHeader()
        ? plain
        : plain.warn(
            "Took %s for a title. If it is a transaction, add --skip-lines 0.",
            CharSlice.quote(first.get(0).get(0)));
  }

  /** Skips titles, headers and blank rows, and passes on each other row that fits the table. */
  private final class DataRowFilter implements RowScanner.Handler {
    private final Consumer<RowCells> consumer;
    private final CharSlice cell = new CharSlice();
    private final List<CharSlice> names =
        roles.columns().names().stream().map(CharSlice::of).toList();
    private final boolean isDeclared = rows.kind() == RowScanner.Kind.DECLARED;
    private final boolean keepsEmptyRows = source.isOn(Option.KEEP_EMPTY_ROWS).orElse(false);
    private final boolean headerMayRecur = start.sample().hasHeader() && !isDeclared;
    private int rowsAbove = start.rowsAbove();
    private long emptyRows;
    private long repeatedHeaders;
    private long lineOfTotals;

    DataRowFilter(Consumer<RowCells> consumer) {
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
        lineOfTotals = headerMayRecur && isTotal(cells.get(0, cell)) ? line : 0;
        consumer.accept(cells);
      }
      return true;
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
