package dev.wildset.input.table;

import static dev.wildset.input.table.ColumnRoles.ID_SEPARATOR;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns each row of a table into a transaction, or a part of one, by the roles of its columns. */
public final class RowReader {
  private final ColumnRoles roles;
  private final @Nullable ListSyntax listSyntax;
  private final Map<Integer, UnaryOperator<String>> binnerByColumn;
  private final TransactionSink sink;
  private final int[] tid;
  private final int[] items;
  private final List<CharSlice> columnNames;
  private final JsonArrayReader jsonArrays = new JsonArrayReader();
  private final CharSlice id = new CharSlice();
  private final CharSlice group = new CharSlice();
  private final CharSlice cell = new CharSlice();
  private final CharSlice item = new CharSlice();
  private final SuspectCells suspects;
  private long rowsWithoutId;

  /** A binner turns a number in its column into the name of the range that holds it. */
  public RowReader(
      ColumnRoles roles,
      @Nullable ListSyntax listSyntax,
      Map<Integer, UnaryOperator<String>> binnerByColumn,
      TransactionSink sink) {
    this.roles = roles;
    this.listSyntax = listSyntax;
    this.binnerByColumn = binnerByColumn;
    this.sink = sink;
    suspects = new SuspectCells(roles);
    tid = roles.tid().stream().mapToInt(column -> column).toArray();
    items = roles.items().stream().mapToInt(column -> column).toArray();
    columnNames = roles.items().stream().map(i -> CharSlice.of(roles.columns().name(i))).toList();
  }

  /** Reads one row that is not blank. */
  public void read(RowCells row) {
    CharSlice rowId = tid.length == 0 ? null : id(row);
    CharSlice rowGroup = roles.group().isEmpty() ? null : row.get(roles.group().getAsInt(), group);
    if ((rowId != null && rowId.isEmpty()) || (rowGroup != null && rowGroup.isEmpty())) {
      rowsWithoutId++;
      return;
    }
    suspects.checkRow(row);
    sink.transaction(rowGroup, rowId);
    if (listSyntax != null) {
      readList(row, listSyntax);
    } else if (roles.layout() == Layout.ONE_HOT) {
      readOneHot(row);
    } else if (roles.layout() == Layout.ORDER_LINES || roles.layout() == Layout.BASKETS) {
      readNames(row);
    } else {
      readCategorical(row);
    }
  }

  /** Adds warnings on the rows read so far: those left out, and cells that may be misread. */
  public ReadSummary addWarnings(ReadSummary summary, Source source) {
    boolean mayFill =
        source.isFile()
            && tid.length > 0
            && !source.has(Option.FILL_DOWN)
            && !source.has(Option.MISSING);
    String advice =
        mayFill ? " If such a row continues the transaction above, add --fill-down." : "";
    return suspects.addWarnings(summary.warnOfRowsWithoutId(rowsWithoutId, advice));
  }

  private CharSlice id(RowCells row) {
    if (tid.length == 1) {
      return name(row, tid[0], id);
    }
    StringJoiner joined = new StringJoiner(ID_SEPARATOR);
    for (int column : tid) {
      if (name(row, column, id).isEmpty()) {
        return id;
      }
      joined.add(id.toString().replace("\\", "\\\\").replace(ID_SEPARATOR, "\\" + ID_SEPARATOR));
    }
    return CharSlice.of(joined.toString());
  }

  private void readList(RowCells row, ListSyntax syntax) {
    String list = name(row, items[0], cell).toString();
    boolean mayBeJson = (row.isExact() || syntax.isBracketed()) && !syntax.hasCounts();
    if (!mayBeJson || !jsonArrays.readNames(list, row.isExact(), sink::item)) {
      syntax.split(
          list,
          name -> {
            suspects.checkName(name);
            sink.item(name);
          });
    }
  }

  private void readNames(RowCells row) {
    for (int i = 0; i < items.length && items[i] < row.size(); i++) {
      readName(row, items[i]);
    }
    int end = roles.readsExtraCells() ? row.size() : 0;
    for (int column = roles.columns().size(); column < end; column++) {
      readName(row, column);
    }
  }

  private void readName(RowCells row, int column) {
    if (!name(row, column, cell).isEmpty()) {
      sink.item(cell);
    }
  }

  private CharSlice name(RowCells row, int column, CharSlice slice) {
    if (!row.get(column, slice).isEmpty() && !row.isExact()) {
      suspects.checkName(slice);
    }
    return slice;
  }

  private void readOneHot(RowCells row) {
    for (int i = 0; i < items.length; i++) {
      OneHotValue value = OneHotValue.of(row.get(items[i], cell));
      if (value == OneHotValue.ON) {
        sink.item(columnNames.get(i));
      } else if (value == OneHotValue.NEITHER) {
        throw BadDataException.malformed(
            "column %s holds %s, but a one-hot cell is 0 or 1, true or false, yes or no, x or a"
                + " quantity. Mend the cell, or leave the column out with %s.",
            CharSlice.quote(columnNames.get(i)),
            CharSlice.quote(cell),
            roles.columns().flag(Option.SKIP_COLUMNS, items[i]));
      }
    }
  }

  private void readCategorical(RowCells row) {
    for (int i = 0; i < items.length; i++) {
      if (!row.get(items[i], cell).isEmpty()) {
        suspects.checkValue(cell);
        UnaryOperator<String> binner =
            binnerByColumn.isEmpty() ? null : binnerByColumn.get(items[i]);
        CharSlice value = binner == null ? cell : CharSlice.of(binner.apply(cell.toString()));
        sink.item(item.setJoined(columnNames.get(i), '=', value));
      }
    }
  }
}
