package dev.wildset.input.sql;

import static dev.wildset.input.table.ColumnRoles.ID_SEPARATOR;
import static java.util.stream.Collectors.joining;

import dev.wildset.db.Column;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SourceDialect.Unnesting;
import dev.wildset.input.Bins;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Layout;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.OneHotValue;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes the query that turns a relation of any shape into order lines. It says in SQL what {@code
 * RowReader} does to the rows of a file.
 *
 * @param listSeparator what divides the lists, if the column of items holds them as text
 * @param cuts where to cut each binned column
 */
record OrderLineQuery(
    SourceDialect dialect,
    Relation relation,
    ColumnRoles roles,
    Optional<String> listSeparator,
    Map<Integer, double[]> cuts) {
  /** The end of the error text with which the query fails on a bad one-hot cell. */
  static final String BAD_ONE_HOT_CELL =
      ", but a one-hot cell is 0 or 1, true or false, yes or no, x or a quantity";

  private static final String SPACES = "[\\s\u00A0]+";

  /** A query with the text columns {@code tid}, {@code item} and, if it is grouped, {@code grp}. */
  String sql(ItemFilter filter) {
    if (roles.layout() == Layout.ORDER_LINES) {
      return select(tid(), filtered(text(roles.items().get(0)), filter), group(), relation.sql());
    }
    Unnesting unnesting = unnesting();
    String rows =
        "(select %s \"tid\", %s \"list\"%s from %s) \"r\" %s"
            .formatted(
                tid(),
                unnesting.list(),
                group().map(group -> ", " + group + " \"grp\"").orElse(""),
                relation.sql(),
                unnesting.join());
    String item = listSeparator.isPresent() ? stripped(unnesting.item()) : unnesting.item();
    String name = filtered("nullif(" + item + ", '')", filter);
    return select("\"r\".\"tid\"", name, group().map(group -> "\"r\".\"grp\""), rows);
  }

  private String select(String tid, String item, Optional<String> group, String from) {
    return "select %s as \"tid\", %s as \"item\"%s from %s"
        .formatted(
            dialect.binaryCollated(tid),
            dialect.binaryCollated(item),
            group.map(value -> ", " + dialect.binaryCollated(value) + " as \"grp\"").orElse(""),
            from);
  }

  /** The id, which is null if any of its parts is, or if the group is. */
  private String tid() {
    List<Integer> parts = roles.tid();
    String id =
        switch (parts.size()) {
          case 0 -> "cast(row_number() over () as varchar)";
          case 1 -> text(parts.get(0));
          default ->
              parts.stream()
                  .map(column -> escaped(escaped(text(column), "\\"), ID_SEPARATOR))
                  .collect(joining(" || " + dialect.literal(ID_SEPARATOR) + " || "));
        };
    return group().map(group -> when(group + " is not null", id)).orElse(id);
  }

  private Optional<String> group() {
    return roles.group().stream().mapToObj(this::text).findFirst();
  }

  private Unnesting unnesting() {
    if (roles.isList()) {
      int column = roles.items().get(0);
      return listSeparator
          .map(separator -> dialect.split(text(column), separator))
          .orElseGet(() -> dialect.unnest(relation.columns().get(column)));
    }
    return dialect.unnest(roles.items().stream().map(this::item).toList());
  }

  private String item(int column) {
    String name = roles.columns().name(column);
    return switch (roles.layout()) {
      case ONE_HOT -> when(isOn(relation.columns().get(column)), dialect.literal(name));
      case CATEGORICAL ->
          dialect.literal(name + "=")
              + " || "
              + (cuts.containsKey(column) ? bin(column) : text(column));
      default -> text(column);
    };
  }

  private String isOn(Column column) {
    String word = "lower(trim(" + dialect.text(column) + "))";
    return switch (column.type()) {
      case BOOLEAN -> column.sql();
      case INTEGER -> column.sql() + " > 0";
      case FRACTION -> column.sql() + " > 0 and " + word + " <> 'nan'";
      // SQL has no way to raise an error, but a failed cast quotes its text.
      default ->
          "case when %s in %s then true when %1$s in %s then false when %s then %s"
                  .formatted(
                      word,
                      list(OneHotValue.ON_WORDS),
                      list(OneHotValue.OFF_WORDS),
                      dialect.matches(word, OneHotValue.NUMBER),
                      dialect.matches(word, OneHotValue.POSITIVE))
              + " else cast(%s || left(%s, 40) || %s as integer) > 0 end"
                  .formatted(
                      dialect.literal("column " + column.name() + " holds '"),
                      dialect.text(column),
                      dialect.literal("'" + BAD_ONE_HOT_CELL));
    };
  }

  private String bin(int column) {
    double[] cutPoints = cuts.getOrDefault(column, new double[0]);
    List<String> labels = Bins.labels(cutPoints);
    String value = "cast(" + relation.columns().get(column).sql() + " as double precision)";
    StringBuilder bin = new StringBuilder("case");
    for (int i = 0; i < labels.size(); i++) {
      String end = i < cutPoints.length ? Double.toString(cutPoints[i]) : "Infinity";
      bin.append(
          " when %s <= cast('%s' as double precision) then %s"
              .formatted(value, end, dialect.literal(labels.get(i))));
    }
    return bin.append(" end").toString();
  }

  private String filtered(String item, ItemFilter filter) {
    String spaced = dialect.replaceAll(dialect.composed(item), SPACES, " ");
    String name = filter.folds() ? "nullif(lower(trim(" + spaced + ")), '')" : item;
    String kept = filter.only().isEmpty() ? name : when(name + " in " + list(filter.only()), name);
    return filter.excluded().isEmpty()
        ? kept
        : when(name + " not in " + list(filter.excluded()), kept);
  }

  /** A column as text, with null for an empty one. */
  private String text(int index) {
    Column column = relation.columns().get(index);
    return column.isNumeric() ? dialect.text(column) : "nullif(" + dialect.text(column) + ", '')";
  }

  private String stripped(String text) {
    return dialect.replaceAll(text, "^" + SPACES + "|" + SPACES + "$", "");
  }

  private String escaped(String text, String special) {
    return "replace(%s, %s, %s)"
        .formatted(text, dialect.literal(special), dialect.literal("\\" + special));
  }

  private String list(Collection<String> texts) {
    return texts.stream().map(dialect::literal).collect(joining(", ", "(", ")"));
  }

  private static String when(String condition, String value) {
    return "case when " + condition + " then " + value + " end";
  }
}
