package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.db.Column;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Snapshot;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlText;
import dev.wildset.db.TableName;
import dev.wildset.input.Bins;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.RowSample;
import dev.wildset.options.Option;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The user's table or query, with its condition applied.
 *
 * @param sql what follows {@code from}; its alias is {@code "s"}
 */
record Relation(SourceDialect dialect, String sql, List<Column> columns, Columns names) {
  /** Sampled cells are cut to this length, so that a column of documents does no harm. */
  private static final int SAMPLED_LENGTH = 2000;

  /** A search for a warning ends here, since a second scan of all rows would slow every run. */
  private static final int SEARCHED_ROWS = 100_000;

  /** The first work on a relation. It may be repeated in a new snapshot. */
  @FunctionalInterface
  interface Opener<T> {
    T open(Statement statement, Relation relation) throws SQLException;
  }

  /**
   * Finds the source's relation in the snapshot, and warns if the role may not see all its rows.
   */
  static <T> T open(Snapshot snapshot, Source source, Budget budget, Opener<T> opener) {
    return snapshot.openSource(
        source.get(Option.TABLE).map(TableName::parse),
        budget,
        statement -> {
          Relation relation = of(statement, snapshot.dialect(), source, "");
          for (String table : snapshot.restrictedTables(statement, relation.sql())) {
            budget.warn(
                "Row-level security on "
                    + table
                    + " may hide rows, so only those that this role can see are read. To read"
                    + " all, use a role with BYPASSRLS.");
          }
          return opener.open(statement, relation);
        });
  }

  /** The source's relation, or only the rows of a slice if that condition is not empty. */
  static Relation of(Statement statement, SourceDialect dialect, Source source, String slice)
      throws SQLException {
    String from =
        source.has(Option.TABLE)
            ? TableLookup.find(statement, dialect, source.get(Option.TABLE).orElseThrow())
            : checkedUserSql(dialect, source, Option.QUERY);
    String where = source.has(Option.WHERE) ? checkedUserSql(dialect, source, Option.WHERE) : "";
    String condition = where + (where.isEmpty() || slice.isEmpty() ? "" : " and ") + slice;
    if (!condition.isEmpty()) {
      String alias = source.has(Option.TABLE) ? "" : " \"q\"";
      from = "(select * from " + from + alias + " where " + condition + ")";
    }
    String sql = from + " \"s\"";
    List<Column> columns = new ArrayList<>();
    try (ResultSet none =
        statement.executeQuery("select * from " + sql + " fetch first 0 rows only")) {
      for (int index = 0; index < none.getMetaData().getColumnCount(); index++) {
        columns.add(Column.of(none.getMetaData(), index));
      }
    }
    List<String> missing = source.all(Option.MISSING);
    return new Relation(
        dialect,
        missing.isEmpty() ? sql : withNullFor(missing, dialect, sql, columns),
        columns,
        new Columns(source.name(), columns.stream().map(Column::name).toList()));
  }

  /** Streams the rows of a query whose columns are all text. The slices are reused for each row. */
  void stream(Statement statement, String query, int columns, Consumer<CharSlice[]> sink)
      throws SQLException {
    CharSlice[] values = new CharSlice[columns];
    Arrays.setAll(values, column -> new CharSlice());
    dialect.stream(
        statement,
        query,
        (chars, bounds) -> {
          for (int column = 0; column < columns; column++) {
            values[column].set(chars, bounds[column], bounds[column + 1]);
          }
          sink.accept(values);
        });
  }

  /** The first rows, as text. */
  RowSample sample(Statement statement) throws SQLException {
    String cells =
        columns.stream()
            .map(column -> "left(" + dialect.text(column) + ", " + SAMPLED_LENGTH + ")")
            .collect(Collectors.joining(", "));
    String query =
        "select " + cells + " from " + sql + " fetch first " + RowSample.SIZE + " rows only";
    return new RowSample(names, true, Jdbc.readAll(statement.executeQuery(query), this::cells));
  }

  /** Whether any of the first rows meets the condition. */
  boolean startsWithRowWhere(Statement statement, String condition) throws SQLException {
    String query =
        """
        select count("hit")
        from (select case when %s then 1 end "hit" from %s fetch first %s rows only) "f"
        """
            .formatted(condition, sql, SEARCHED_ROWS);
    return numbers(statement, query)[0] > 0;
  }

  /** A numeric column as a file would give it: a {@code real} 0.1 is 0.1, and not 0.10000000149. */
  String number(Column column) {
    String exact = column.type() == Column.Type.INTEGER ? column.sql() : dialect.text(column);
    return "cast(" + exact + " as double precision)";
  }

  /** The cut points of a numeric column. It has none if it was not named and has few values. */
  double[] cuts(Statement statement, Column column, Bins bins) throws SQLException {
    if (!bins.cuts().isEmpty()) {
      return bins.givenCuts();
    }
    // NaN sorts above infinity.
    String values =
        "(select %s \"v\" from %s where %1$s <= cast('Infinity' as double precision)) \"n\""
            .formatted(number(column), sql);
    String distinct = "select count(distinct \"v\") from " + values;
    if (bins.column().isEmpty() && numbers(statement, distinct)[0] <= bins.count()) {
      return new double[0];
    }
    return Bins.cutsFromQuantiles(
        numbers(
            statement,
            """
            select max("v") from (select "v", ntile(%s) over (order by "v") "share" from %s) "t"
            group by "share" order by "share"
            """
                .formatted(bins.count(), values)));
  }

  /** The same relation, with NULL for each value whose text is one of these. */
  private static String withNullFor(
      List<String> missing, SourceDialect dialect, String sql, List<Column> columns) {
    String texts = missing.stream().map(dialect::literal).collect(Collectors.joining(", "));
    return columns.stream()
        .map(
            column ->
                "case when %s in (%s) then null else %s end %s"
                    .formatted(
                        dialect.text(column),
                        texts,
                        column.sql(),
                        SqlText.identifier(column.name())))
        .collect(Collectors.joining(", ", "(select ", " from " + sql + ") \"s\""));
  }

  private List<String> cells(ResultSet row) throws SQLException {
    List<String> cells = new ArrayList<>();
    for (int position = 1; position <= columns.size(); position++) {
      cells.add(Objects.requireNonNullElse(row.getString(position), "").strip());
    }
    return cells;
  }

  private static double[] numbers(Statement statement, String query) throws SQLException {
    return Jdbc.readAll(statement.executeQuery(query), row -> row.getDouble(1)).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static String checkedUserSql(SourceDialect dialect, Source source, Option option) {
    String sql = source.get(option).orElseThrow();
    String code = SqlText.maskQuotesAndComments(sql);
    dialect.refuseWrites(code);
    return enclose(sql, code, option);
  }

  /**
   * The user's query or condition in parentheses, without a closing semicolon.
   *
   * @param code the same text with its quotes and comments masked
   */
  static String enclose(String sql, String code, Option option) {
    int end = code.length();
    while (end > 0
        && (code.charAt(end - 1) == ';' || Character.isWhitespace(code.charAt(end - 1)))) {
      end--;
    }
    int depth = 0;
    for (int at = 0; at < end && depth >= 0; at++) {
      switch (code.charAt(at)) {
        case '(' -> depth++;
        case ')' -> depth--;
        case ';' ->
            throw badInput(
                "%s holds more than one statement, but a source is only read. Give just one.",
                option);
        default -> {}
      }
    }
    if (depth != 0) {
      throw badInput("The parentheses in %s do not match.", option);
    }
    if (option == Option.QUERY
        && code.matches("(?is)\\s*(insert|update|delete|merge|truncate|drop|create|alter)\\b.*")) {
      throw badInput(
          "--query would change the database, but a source is only read. Give a SELECT.");
    }
    return "(" + sql.substring(0, end) + "\n)";
  }
}
