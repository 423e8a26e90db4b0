package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.input.table.JsonArrayReader.Value;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a sample that hold JSON arrays of objects, and the fields of those. */
public final class ObjectArrayFinder {
  private static final int MAX_OFFERS = 4;

  /**
   * Where a field of each object is.
   *
   * @param name as it is typed, such as {@code lines.sku}
   * @param path as in {@link Value#field}. It is empty in Parquet, where each field is a column
   */
  public record Field(String name, int column, String path) {}

  private final Source source;
  private final RowSample sample;
  private final Columns columns;
  private final JsonArrayReader json = new JsonArrayReader();

  public ObjectArrayFinder(Source source, RowSample sample) {
    this.source = source;
    this.sample = sample;
    columns = sample.columns();
  }

  /**
   * The fields of the objects from which {@code --items} takes its items, that one first; none if
   * the items are not in objects. If they are and no field is named, the choices are offered.
   */
  public List<Field> chosenFields() {
    if (source.has(Option.ITEM)) {
      return List.of();
    }
    List<Field> fields =
        IntStream.range(0, columns.size())
            .filter(this::holdsObjects)
            .boxed()
            .flatMap(this::fields)
            .toList();
    String typed = source.get(Option.ITEMS).orElse(null);
    if (typed == null) {
      if (!fields.isEmpty() && needsLists(fields)) {
        throw offer(fields);
      }
      return List.of();
    }
    List<String> names = new ArrayList<>(columns.names());
    fields.forEach(field -> names.add(field.name()));
    int found = new Columns(columns.owner(), names).find(typed, Option.ITEMS);
    Field item = found < columns.size() ? null : fields.get(found - columns.size());
    int column = item == null ? found : item.column();
    List<Field> siblings = fields.stream().filter(field -> field.column() == column).toList();
    if (item == null && !siblings.isEmpty()) {
      throw offer(siblings);
    }
    return item == null
        ? parallelLists(column)
        : Stream.concat(Stream.of(item), siblings.stream()).distinct().toList();
  }

  /** Refuses {@code --item} for a column of arrays, each of which would be taken for one name. */
  public void refuseArraysAsNames() {
    int column = columns.find(source.get(Option.ITEM).orElseThrow(), Option.ITEM);
    if (holdsArrays(column)) {
      throw badInput(
          "Column %s of %s holds arrays. Read their members as items with %s.",
          columns.name(column), source.name(), columns.flag(Option.ITEMS, column));
    }
  }

  /** In Parquet, {@code lines.qty} has a value for each one of {@code lines.sku}. */
  private List<Field> parallelLists(int items) {
    String prefix = columns.name(items).substring(0, columns.name(items).indexOf('.') + 1);
    if (prefix.isEmpty() || !holdsArrays(items)) {
      return List.of();
    }
    return IntStream.concat(IntStream.of(items), IntStream.range(0, columns.size()))
        .distinct()
        .filter(column -> columns.name(column).startsWith(prefix) && holdsArrays(column))
        .mapToObj(column -> new Field(columns.name(column), column, ""))
        .toList();
  }

  /** Whether the options allow lists, and no other column has a name that promises items. */
  private boolean needsLists(List<Field> fields) {
    return (source.layout().isEmpty() || source.isBaskets())
        && !LayoutInference.choosesColumns(source)
        && !source.has(Option.BINS)
        && IntStream.range(0, columns.size())
            .filter(column -> fields.stream().noneMatch(field -> field.column() == column))
            .mapToObj(columns::name)
            .noneMatch(name -> ColumnNameHints.isItem(name) || ColumnNameHints.isList(name));
  }

  private RuntimeException offer(List<Field> fields) {
    Comparator<Field> likelierFirst =
        Comparator.comparing((Field field) -> !ColumnNameHints.isItem(field.path().substring(1)))
            .thenComparing(field -> !ColumnNameHints.isList(columns.name(field.column())))
            .thenComparing(
                field -> baskets(field).flatMap(List::stream).allMatch(OneHotValue::isNumber));
    AmbiguousLayout choices = new AmbiguousLayout(source);
    for (Field field : fields.stream().sorted(likelierFirst).limit(MAX_OFFERS).toList()) {
      choices.offer(ShellFlags.of(Option.ITEMS, field.name()), baskets(field).toList());
    }
    return choices.error();
  }

  private Stream<List<String>> baskets(Field field) {
    return arrays(field.column())
        .map(values -> values.stream().filter(value -> value.field().equals(field.path())))
        .map(values -> values.map(Value::text).toList());
  }

  private Stream<Field> fields(int column) {
    return arrays(column)
        .flatMap(List::stream)
        .map(Value::field)
        .filter(path -> !path.isEmpty())
        .distinct()
        .map(path -> new Field(columns.name(column) + path, column, path));
  }

  /** A quick test, which keeps the JSON parser from being loaded for a plain table. */
  private boolean holdsObjects(int column) {
    for (List<String> row : sample.rows()) {
      String cell = column < row.size() ? row.get(column) : "";
      if (cell.startsWith("[") && cell.indexOf('{') > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsArrays(int column) {
    List<String> cells = RowSample.filled(sample.column(column));
    return !cells.isEmpty() && cells.stream().allMatch(cell -> json.values(cell) != null);
  }

  private Stream<List<Value>> arrays(int column) {
    return sample.column(column).stream().flatMap(cell -> Stream.ofNullable(json.values(cell)));
  }
}
