package dev.wildset.input.table;

import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.TransactionSink;
import dev.wildset.options.Option;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns each row of a table into a transaction, or a part of one, as its shape says. */
public final class RowReader {
  private final ColumnRoles shape;
  private final @Nullable ListSyntax lists;
  private final Map<Integer, UnaryOperator<String>> binners;
  private final TransactionSink sink;
  private final int[] tid;
  private final int[] items;
  private final CharSlice[] columnNames;
  private final CharSlice id = new CharSlice();
  private final CharSlice group = new CharSlice();
  private final CharSlice cell = new CharSlice();
  private long rowsWithoutId;

  /**
   * Prepares to read rows.
   *
   * @param lists the syntax of the column of lists, if the shape has one
   * @param binners for each binned column, what turns a number into the name of its range
   */
  public RowReader(
      ColumnRoles shape,
      @Nullable ListSyntax lists,
      Map<Integer, UnaryOperator<String>> binners,
      TransactionSink sink) {
    this.shape = shape;
    this.lists = lists;
    this.binners = binners;
    this.sink = sink;
    tid = shape.tid().stream().mapToInt(column -> column).toArray();
    items = shape.items().stream().mapToInt(column -> column).toArray();
    columnNames =
        shape.layout() == Layout.ONE_HOT
            ? shape.items().stream()
                .map(shape.columns()::name)
                .map(CharSlice::of)
                .toArray(CharSlice[]::new)
            : new CharSlice[0];
  }

  /** Reads one row that is not blank. */
  public void read(RowCells row) {
    CharSlice rowId = tid.length == 0 ? null : id(row);
    CharSlice rowGroup = shape.group().isEmpty() ? null : row.get(shape.group().getAsInt(), group);
    if ((rowId != null && rowId.isEmpty()) || (rowGroup != null && rowGroup.isEmpty())) {
      rowsWithoutId++;
      return;
    }
    sink.transaction(rowGroup, rowId);
    if (lists != null) {
      lists.split(row.get(items[0], cell).toString(), sink::item);
    } else if (shape.layout() == Layout.ONE_HOT) {
      readMarks(row);
    } else if (shape.layout() == Layout.ORDER_LINES || shape.layout() == Layout.BASKETS) {
      readNames(row);
    } else {
      readValues(row);
    }
  }

  /** The number of rows so far that were left out for want of an id or a group. */
  public long rowsWithoutId() {
    return rowsWithoutId;
  }

  private CharSlice id(RowCells row) {
    if (tid.length == 1) {
      return row.get(tid[0], id);
    }
    StringJoiner joined = new StringJoiner(ColumnRoles.ID_JOINT);
    for (int column : tid) {
      if (row.get(column, id).isEmpty()) {
        return id;
      }
      joined.add(
          id.toString()
              .replace("\\", "\\\\")
              .replace(ColumnRoles.ID_JOINT, "\\" + ColumnRoles.ID_JOINT));
    }
    return CharSlice.of(joined.toString());
  }

  private void readNames(RowCells row) {
    for (int i = 0; i < items.length && items[i] < row.size(); i++) {
      readName(row, items[i]);
    }
    for (int column = shape.columns().size();
        shape.isOpenEnded() && column < row.size();
        column++) {
      readName(row, column);
    }
  }

  private void readName(RowCells row, int column) {
    if (!row.get(column, cell).isEmpty()) {
      sink.item(cell);
    }
  }

  private void readMarks(RowCells row) {
    for (int i = 0; i < items.length; i++) {
      OneHotValue mark = OneHotValue.of(row.get(items[i], cell));
      if (mark == OneHotValue.ON) {
        sink.item(columnNames[i]);
      } else if (mark == OneHotValue.NEITHER) {
        throw BadDataException.malformed(
            "column %s holds %s, but a one-hot cell is 0 or 1, true or false, yes or no, x or a"
                + " quantity. Mend the cell, or leave the column out with %s.",
            columnNames[i].quoted(),
            cell.quoted(),
            ShellFlags.of(Option.SKIP_COLUMNS, columnNames[i].toString()));
      }
    }
  }

  private void readValues(RowCells row) {
    for (int column : items) {
      if (!row.get(column, cell).isEmpty()) {
        UnaryOperator<String> binner = binners.get(column);
        String value = binner == null ? cell.toString() : binner.apply(cell.toString());
        sink.item(CharSlice.of(shape.columns().name(column) + "=" + value));
      }
    }
  }
}
