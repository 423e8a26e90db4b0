package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Bins;
import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The role of each column, by position.
 *
 * @param tid the columns of the transaction id; with none, each row is a transaction
 * @param items the columns that give items
 * @param isList whether the one column of items holds a whole basket
 * @param readsExtraCells whether cells past the last named column are items too
 */
public record ColumnRoles(
    Layout layout,
    Columns columns,
    List<Integer> tid,
    OptionalInt group,
    OptionalInt quantity,
    OptionalInt label,
    List<Integer> items,
    boolean isList,
    boolean readsExtraCells) {
  /** Joins the parts of an id of several columns. Inside a part, a backslash escapes it. */
  public static final String ID_SEPARATOR = "|";

  /** What pandas calls an unnamed index in Parquet, where it comes last. */
  private static final String PANDAS_INDEX = "__index_level_0__";

  /** Resolves the column names of a source whose layout is known. */
  public static ColumnRoles of(Source source, Columns columns) {
    Layout layout = source.layout().orElseThrow();
    List<Integer> tid = find(source, Option.TID, columns);
    OptionalInt group = findOne(source, Option.GROUP_BY, columns);
    OptionalInt quantity = findOne(source, Option.QUANTITY, columns);
    OptionalInt label = findOne(source, Option.LABEL, columns);
    if (source.has(Option.ITEM) || source.has(Option.ITEMS)) {
      boolean isList = source.has(Option.ITEMS);
      List<Integer> item = find(source, isList ? Option.ITEMS : Option.ITEM, columns);
      if (isList && (quantity.isPresent() || label.isPresent())) {
        throw badInput(
            "%s needs order lines or an array of objects. Leave it out.",
            label.isPresent() ? Option.LABEL : Option.QUANTITY);
      }
      if (tid.containsAll(item)) {
        throw badInput(
            "%s cannot be both the transaction id and the item. The columns of %s are %s.",
            columns.name(item.get(0)), columns.owner(), columns);
      }
      return new ColumnRoles(layout, columns, tid, group, quantity, label, item, isList, false);
    }
    List<Integer> items = itemColumns(source, columns);
    boolean readsExtraCells = layout == Layout.BASKETS && !source.has(Option.COLUMNS);
    if (items.isEmpty() && !readsExtraCells) {
      throw badInput(
          "No column of %s is left to take items from. Its columns are %s.",
          columns.owner(), columns);
    }
    if (layout != Layout.BASKETS) {
      checkNamesDiffer(columns, items);
    }
    return new ColumnRoles(
        layout, columns, tid, group, quantity, label, items, false, readsExtraCells);
  }

  /** The columns named by {@code --columns}, or else all without a role, less those skipped. */
  static List<Integer> itemColumns(Source source, Columns columns) {
    BitSet items = new BitSet();
    if (source.has(Option.COLUMNS)) {
      find(source, Option.COLUMNS, columns).forEach(items::set);
    } else {
      items.set(columns.startsWithIndex() ? 1 : 0, columns.size());
      if (columns.names().contains(PANDAS_INDEX)) {
        items.clear(columns.names().indexOf(PANDAS_INDEX));
      }
      find(source, Option.TID, columns).forEach(items::clear);
      find(source, Option.GROUP_BY, columns).forEach(items::clear);
      find(source, Option.QUANTITY, columns).forEach(items::clear);
    }
    find(source, Option.SKIP_COLUMNS, columns).forEach(items::clear);
    return items.stream().boxed().toList();
  }

  /** The bins for each column of items. Bins that name a column override those that do not. */
  public Map<Integer, Bins> bins(Source source) {
    Map<Integer, Bins> byColumn = new LinkedHashMap<>();
    for (Bins bins : Bins.of(source)) {
      if (bins.column().isEmpty()) {
        items.forEach(column -> byColumn.putIfAbsent(column, bins));
      } else {
        int column = columns.find(bins.column().get(), Option.BINS);
        if (!items.contains(column)) {
          throw badInput("--bins names %s, which gives no items.", columns.name(column));
        }
        byColumn.put(column, bins);
      }
    }
    return byColumn;
  }

  /** The columns on which the transactions depend. */
  public IntStream used() {
    return Stream.of(
            tid.stream(),
            group.stream().boxed(),
            items.stream(),
            quantity.stream().boxed(),
            label.stream().boxed())
        .flatMapToInt(columns -> columns.mapToInt(column -> column));
  }

  /**
   * The column of order lines that is named like a quantity, if {@code --quantity} is not given.
   */
  public OptionalInt likelyQuantity() {
    if (layout != Layout.ORDER_LINES || quantity.isPresent()) {
      return OptionalInt.empty();
    }
    OptionalInt named = unusedColumn(ColumnNameHints::isQuantity);
    return named.isPresent() ? named : unusedColumn("amount"::equalsIgnoreCase);
  }

  /** The column that names a shop or a till, each of which may number its own receipts. */
  OptionalInt likelyStore() {
    return hasReceiptNumbers() ? unusedColumn(ColumnNameHints::isStore) : OptionalInt.empty();
  }

  /** Whether one column, named like an order or a receipt, is all that tells order lines apart. */
  boolean hasReceiptNumbers() {
    return layout == Layout.ORDER_LINES
        && tid.size() == 1
        && group.isEmpty()
        && ColumnNameHints.isReceipt(columns.name(tid.get(0)));
  }

  private OptionalInt unusedColumn(Predicate<String> isNamedSo) {
    return IntStream.range(0, columns.size())
        .filter(
            column -> isNamedSo.test(columns.name(column)) && used().noneMatch(c -> c == column))
        .findFirst();
  }

  /** The roles in words, such as {@code order lines (transaction: order, item: product)}. */
  public String describe() {
    String id = tid.stream().map(columns::name).collect(Collectors.joining(" + "));
    String by = tid.isEmpty() ? "a transaction a row" : "transaction: " + id;
    if (layout == Layout.ORDER_LINES) {
      String net = quantity.isEmpty() ? "" : ", quantity: " + columns.name(quantity.getAsInt());
      return "order lines (" + by + ", item: " + columns.name(items.get(0)) + net + ")";
    }
    if (isList) {
      return "baskets (" + by + ", items: " + columns.name(items.get(0)) + ")";
    }
    boolean skipsFirst =
        columns.size() > 0 && !items.contains(0) && !tid.contains(0) && group.orElse(-1) != 0;
    boolean notesFirst = skipsFirst && (readsExtraCells || columns.startsWithIndex());
    String index = notesFirst ? ", first column left out" : "";
    String count = items.size() + " of " + columns.size();
    String from = readsExtraCells ? "" : ", items from " + count + " columns";
    return layout + " (" + by + from + index + ")";
  }

  private static void checkNamesDiffer(Columns columns, List<Integer> items) {
    Set<String> seen = new HashSet<>();
    for (int column : items) {
      if (!seen.add(columns.name(column))) {
        throw badInput(
            "%s has two columns named \"%s\", whose items could not be told apart. Rename one, or"
                + " leave it out with --skip-columns %d.",
            columns.owner(), ShellFlags.brief(columns.name(column)), column + 1);
      }
    }
  }

  private static OptionalInt findOne(Source source, Option option, Columns columns) {
    return find(source, option, columns).stream().mapToInt(column -> column).findFirst();
  }

  private static List<Integer> find(Source source, Option option, Columns columns) {
    return source.all(option).stream().map(typed -> columns.find(typed, option)).toList();
  }
}
