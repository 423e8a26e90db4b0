package dev.wildset.input.sql;

import static dev.wildset.input.table.ColumnRoles.ID_SEPARATOR;
import static java.util.stream.Collectors.joining;

import dev.wildset.db.Column;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SourceDialect.Unnesting;
import dev.wildset.input.Bins;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.Layout;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.ListSyntax;
import dev.wildset.input.table.OneHotValue;
import dev.wildset.input.table.SampleWarnings;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Writes the query that turns a relation of any shape into order lines. It says in SQL what {@code
 * RowReader} does to the rows of a file.
 *
 * @param listSyntax how the lists are written, if the column of items holds them as text
 * @param cuts where to cut each binned column
 * @param spellings see {@link SourceDialect#spellings}
 * @param hasNoBreakSpace whether the query may hold U+00A0
 */
record OrderLineQuery(
    SourceDialect dialect,
    Relation relation,
    ColumnRoles roles,
    Optional<ListSyntax> listSyntax,
    Map<Integer, double[]> cuts,
    Map<Column, UnaryOperator<String>> spellings,
    boolean hasNoBreakSpace) {
  /** The end of the error text with which the query fails on a bad one-hot cell. */
  static final String BAD_ONE_HOT_CELL =
      ", but a one-hot cell is 0 or 1, true or false, yes or no, x or a quantity";

  private static final String ROW_NUMBER = "row_number() over ()";

  /** A query with the text columns {@code tid}, {@code item} and, if it is grouped, {@code grp}. */
  String sql(ItemFilter filter) {
    if (roles.layout() == Layout.ORDER_LINES) {
      String item = folded(value(roles.items().get(0)), filter);
      return roles.quantity().isPresent()
          ? netted(item, filter)
          : select(tid(), kept(item, filter), group(), rows());
    }
    Unnesting unnesting = unnesting();
    String members =
        "(select %s \"tid\", %s \"list\"%s from %s) \"r\" %s"
            .formatted(
                tid(),
                unnesting.list(),
                group().map(group -> ", " + group + " \"grp\"").orElse(""),
                rows(),
                unnesting.join());
    String item = listSyntax.isPresent() ? stripped(unnesting.item()) : unnesting.item();
    if (roles.isList()
        && relation.columns().get(roles.items().get(0)).type() == Column.Type.ARRAY) {
      item = spelt(roles.items().get(0), item);
    }
    if (listSyntax.filter(ListSyntax::hasCounts).isPresent()) {
      item = stripped(dialect.replaceAll(item, ListSyntax.COUNT, ""));
    }
    if (roles.isList() && !filter.missing().isEmpty()) {
      item = when(item + " not in " + list(filter.missing()), item);
    }
    String name = kept(folded("nullif(" + item + ", '')", filter), filter);
    return select("\"r\".\"tid\"", name, group().map(group -> "\"r\".\"grp\""), members);
  }

  /** Whether the lines of a row depend on no other row, so that slices can be read apart. */
  boolean readsRowsAlone() {
    return roles.quantity().isEmpty() && spellings.isEmpty();
  }

  /** The same query on other rows. */
  OrderLineQuery on(Relation other) {
    return new OrderLineQuery(dialect, other, roles, listSyntax, cuts, spellings, hasNoBreakSpace);
  }

  /** A query for each segment, item and label, and the number of their lines, all as text. */
  String labels(ItemFilter filter) {
    String item = kept(folded(value(roles.items().get(0)), filter), filter);
    return """
    select "grp", "item", "label", cast(count(*) as varchar)
    from (select %s, %s "label" from %s) "l"
    where "tid" is not null and "item" is not null and "label" is not null
    group by "grp", "item", "label"
    """
        .formatted(
            columns(tid(), item, Optional.of(group().orElse("cast('' as varchar)"))),
            dialect.binaryCollated(text(roles.label().orElseThrow())),
            rows());
  }

  /** Adds a warning if lines lack their quantity, or if no option names a column with returns. */
  ReadSummary warnOfQuantities(Statement statement, ReadSummary summary) throws SQLException {
    if (roles.quantity().isPresent()) {
      String isEmpty = quantity() + " is null and " + text(roles.items().get(0)) + " is not null";
      return SampleWarnings.warnOfEmptyQuantities(
          summary, roles, relation.startsWithRowWhere(statement, isEmpty));
    }
    int likely = roles.likelyQuantity().orElse(-1);
    if (likely < 0) {
      return summary;
    }
    Column column = relation.columns().get(likely);
    String isReturn =
        column.isNumeric()
            ? column.sql() + " < 0"
            : dialect.matches(text(likely), "^ *-[0.]*[1-9]");
    return relation.startsWithRowWhere(statement, isReturn)
        ? SampleWarnings.warnOfReturns(summary, roles, likely)
        : summary;
  }

  /** The lines that {@code NetQuantities} would keep. Items are chosen after they are added up. */
  private String netted(String item, ItemFilter filter) {
    String sums =
        """
        (select "l".*, sum("qty") over (partition by "tid", "item"%s) "net"
         from (select %s, %s "qty" from %s) "l") "n"
        where ("qty" > 0 and "net" > 0) or "tid" is null or ("item" is null and "qty" is null)
        """
            .formatted(
                group().isPresent() ? ", \"grp\"" : "",
                columns(tid(), item, group()),
                quantity(),
                rows());
    return select("\"tid\"", kept("\"item\"", filter), group().map(group -> "\"grp\""), sums);
  }

  /** The quantity as an exact number, so that 0.1 and 0.2 less 0.3 leave nothing. */
  private String quantity() {
    Column column = relation.columns().get(roles.quantity().orElseThrow());
    if (column.type() == Column.Type.INTEGER) {
      return column.sql();
    }
    return "cast(nullif(nullif(trim(%s), ''), 'NaN') as numeric(40, 12))"
        .formatted(dialect.text(column));
  }

  private String select(String tid, String item, Optional<String> group, String from) {
    return "select " + columns(tid, item, group) + " from " + from;
  }

  private String columns(String tid, String item, Optional<String> group) {
    return "%s as \"tid\", %s as \"item\"%s"
        .formatted(
            dialect.binaryCollated(tid),
            dialect.binaryCollated(item),
            group.map(value -> ", " + dialect.binaryCollated(value) + " as \"grp\"").orElse(""));
  }

  /** The relation. Rows without an id are numbered before any spelling sorts them. */
  private String rows() {
    return roles.tid().isEmpty() && !spellings.isEmpty()
        ? "(select \"s\".*, %s \"row number\" from %s) \"s\"".formatted(ROW_NUMBER, relation.sql())
        : relation.sql();
  }

  /** The id, which is null if any of its parts is, or if the group is. */
  private String tid() {
    List<Integer> parts = roles.tid();
    String id =
        switch (parts.size()) {
          case 0 ->
              "cast(" + (spellings.isEmpty() ? ROW_NUMBER : "\"row number\"") + " as varchar)";
          case 1 -> value(parts.get(0));
          default ->
              parts.stream()
                  .map(column -> escaped(escaped(value(column), "\\"), ID_SEPARATOR))
                  .reduce((a, b) -> dialect.joined(List.of(a, dialect.literal(ID_SEPARATOR), b)))
                  .orElseThrow();
        };
    return group().map(group -> when(group + " is not null", id)).orElse(id);
  }

  private Optional<String> group() {
    return roles.group().stream().mapToObj(this::value).findFirst();
  }

  private Unnesting unnesting() {
    if (roles.isList()) {
      int column = roles.items().get(0);
      return listSyntax
          .map(syntax -> dialect.split(text(column), syntax.separator()))
          .orElseGet(() -> dialect.unnest(relation.columns().get(column)));
    }
    return dialect.unnest(roles.items().stream().map(this::item).toList());
  }

  private String item(int column) {
    String name = roles.columns().name(column);
    return switch (roles.layout()) {
      case ONE_HOT -> when(isOn(relation.columns().get(column)), dialect.literal(name));
      case CATEGORICAL ->
          dialect.joined(
              List.of(
                  dialect.literal(name + "="),
                  cuts.containsKey(column) ? bin(column) : value(column)));
      default -> value(column);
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
                      asciiList(OneHotValue.ON_WORDS),
                      asciiList(OneHotValue.OFF_WORDS),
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
    String value = relation.number(relation.columns().get(column));
    StringBuilder bin = new StringBuilder("case");
    for (int i = 0; i < labels.size(); i++) {
      String end = i < cutPoints.length ? Double.toString(cutPoints[i]) : "Infinity";
      bin.append(
          " when %s <= cast('%s' as double precision) then %s"
              .formatted(value, end, dialect.literal(labels.get(i))));
    }
    // NaN lies in no range, and stays as it is.
    return bin + " else " + text(column) + " end";
  }

  private String folded(String item, ItemFilter filter) {
    if (!filter.folds()) {
      return item;
    }
    String spaced = dialect.replaceAll(dialect.composed(item), spaces(), " ");
    String trimmed = "trim(" + item + ")";
    return "case when %s like '%%.0%%' and %s then %s else nullif(lower(trim(%s)), '') end"
        .formatted(
            dialect.binaryCollated(item),
            dialect.matches(trimmed, ItemFilter.WHOLE_FLOAT),
            dialect.replaceAll(trimmed, "[.]0+$", ""),
            spaced);
  }

  private String kept(String name, ItemFilter filter) {
    String kept = filter.only().isEmpty() ? name : when(name + " in " + list(filter.only()), name);
    return filter.excluded().isEmpty()
        ? kept
        : when(name + " not in " + list(filter.excluded()), kept);
  }

  /** As {@link #text}, but values that the database takes for equal get the same text. */
  private String value(int index) {
    return spelt(index, text(index));
  }

  private String spelt(int index, String text) {
    return spellings.getOrDefault(relation.columns().get(index), same -> same).apply(text);
  }

  /** Not a class of characters, since SQL_ASCII would match each byte of U+00A0 by itself. */
  private String spaces() {
    return hasNoBreakSpace ? "(?:\\s|\u00A0)+" : "\\s+";
  }

  /** A column as text, with null for an empty one. */
  private String text(int index) {
    Column column = relation.columns().get(index);
    return column.isNumeric() ? dialect.text(column) : "nullif(" + dialect.text(column) + ", '')";
  }

  private String stripped(String text) {
    return dialect.replaceAll(text, "^" + spaces() + "|" + spaces() + "$", "");
  }

  private String escaped(String text, String special) {
    return "replace(%s, %s, %s)"
        .formatted(text, dialect.literal(special), dialect.literal("\\" + special));
  }

  private String list(Collection<String> texts) {
    return texts.stream().map(dialect::literal).collect(joining(", ", "(", ")"));
  }

  /** The words that a database of any encoding can hold, in an order that never changes. */
  private String asciiList(Collection<String> words) {
    return list(words.stream().filter(word -> word.matches("\\p{ASCII}*")).sorted().toList());
  }

  private static String when(String condition, String value) {
    return "case when " + condition + " then " + value + " end";
  }
}
