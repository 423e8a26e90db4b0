package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.JsonArrayReader;
import dev.wildset.input.table.JsonArrayReader.Value;
import dev.wildset.input.table.ObjectArrayFinder.Field;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Shows a table whose rows hold arrays of objects as order lines: a row for each object, with a
 * column for each field. So {@code --items lines.sku} becomes {@code --item lines.sku}, and options
 * such as {@code --quantity lines.qty} need no code of their own.
 */
final class ObjectArrayRows implements RowScanner {
  /** The last column, which numbers the rows in case nothing else identifies them. */
  private static final String ROW = "row";

  private static final Set<Option> OF_WHOLE_ROWS =
      Set.of(Option.FILE, Option.TABLE, Option.QUERY, Option.KEEP_EMPTY_ROWS);

  private final Source given;
  private final DataRows data;
  private final List<Field> fields;
  private final int width;
  private final List<String> names;

  /** For each field, its column among the names. */
  private final int[] positions;

  /** The first of the fields gives the items. */
  ObjectArrayRows(Source given, RowScanner rows, TableStart start, List<Field> fields) {
    this.given = given;
    this.fields = fields;
    Columns columns = start.sample().columns();
    String arrays = columns.typed(fields.get(0).column());
    Source whole =
        Source.of(new OptionValues(given, OF_WHOLE_ROWS::contains).plus(Option.ITEMS, arrays));
    data = new DataRows(whole, rows, start, ColumnRoles.of(whole, columns));
    width = columns.size();
    names = new ArrayList<>(columns.names());
    positions = new int[fields.size()];
    for (int at = 0; at < positions.length; at++) {
      Field field = fields.get(at);
      positions[at] = field.path().isEmpty() ? field.column() : names.size();
      if (!field.path().isEmpty()) {
        names.add(field.name());
      }
    }
    names.add(ROW);
  }

  /** The options under which these rows are read. */
  Source source() {
    Columns columns = new Columns(given.name(), names);
    Set<Option> replaced = Set.of(Option.ITEMS, Option.LAYOUT, Option.ITEM_SEPARATOR);
    return Source.of(
        new OptionValues(given, option -> !replaced.contains(option))
            .plus(Option.TID, given.has(Option.TID) ? null : columns.typed(names.size() - 1))
            .plus(Option.ITEM, columns.typed(positions[0])));
  }

  @Override
  public Kind kind() {
    return Kind.DECLARED;
  }

  @Override
  public void sample(Budget budget, Handler handler) {
    Splitter splitter = new Splitter(column -> true, true, handler);
    RowCells row = RowCells.exact();
    data.start().sample().rows().forEach(cells -> splitter.accept(row.set(cells)));
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    IntPredicate stored = used.or(column -> column == fields.get(0).column());
    return data.scan(budget, stored, new Splitter(used, false, handler));
  }

  /** Hands on the header, and then the lines of each row that it is given. */
  private final class Splitter implements Consumer<RowCells> {
    private final IntPredicate used;
    private final boolean isSample;
    private final Handler handler;
    private final JsonArrayReader json = new JsonArrayReader();
    private final RowCells line = RowCells.exact();
    private final String[] cells = new String[names.size()];
    private boolean goesOn;
    private long number;

    Splitter(IntPredicate used, boolean isSample, Handler handler) {
      this.used = used;
      this.isSample = isSample;
      this.handler = handler;
      goesOn = handler.row(line.set(names), 0);
    }

    @Override
    public void accept(RowCells row) {
      Arrays.setAll(cells, column -> column < width && used.test(column) ? row.text(column) : "");
      cells[cells.length - 1] = Long.toString(++number);
      List<Value> items = values(row, fields.get(0).column());
      Map<Integer, String[]> others = new HashMap<>();
      for (int field = 1; field < positions.length; field++) {
        if (used.test(positions[field])) {
          others.put(positions[field], byElement(row, fields.get(field), items));
        }
      }
      boolean hasItem = false;
      for (Value item : items) {
        if (item.field().equals(fields.get(0).path())) {
          others.forEach((column, values) -> cells[column] = values[item.element()]);
          pass(item.text());
          hasItem = true;
        }
      }
      if (!hasItem) {
        others.keySet().forEach(column -> cells[column] = "");
        pass("");
      }
    }

    private void pass(String item) {
      cells[positions[0]] = item;
      line.clear();
      for (String cell : cells) {
        line.add(cell);
      }
      goesOn = goesOn && handler.row(line, number);
    }

    /** The field's value in each element of the array from which these values come. */
    private String[] byElement(RowCells row, Field field, List<Value> items) {
      String[] texts = new String[items.isEmpty() ? 0 : items.get(items.size() - 1).element() + 1];
      Arrays.fill(texts, "");
      boolean isParallel = field.path().isEmpty();
      List<Value> values = isParallel ? values(row, field.column()) : items;
      if (values.size() != items.size()) {
        if (isSample) {
          return texts;
        }
        throw BadDataException.malformed(
            "%s has %,d values for %,d items. Name a field that each object has once.",
            field.name(), values.size(), items.size());
      }
      for (Value value : values) {
        if (value.field().equals(field.path())) {
          texts[value.element()] = value.text();
        }
      }
      return texts;
    }

    /** A fault in the sample is left to the scan, which knows its line. */
    private List<Value> values(RowCells row, int column) {
      String cell = row.text(column);
      List<Value> values = json.values(cell);
      boolean isMissing =
          cell.isEmpty() || cell.equals("null") || given.all(Option.MISSING).contains(cell);
      if (values == null && !isMissing && !isSample) {
        throw BadDataException.malformed(
            "column %s holds %s, which is not a JSON array. Mend the cell.",
            CharSlice.quote(names.get(column)), CharSlice.quote(cell));
      }
      return values == null ? List.of() : values;
    }
  }
}
