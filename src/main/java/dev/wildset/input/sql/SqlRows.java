package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.db.Column;
import dev.wildset.db.Snapshot;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CodedTable;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table or query as rows and columns, where {@link SqlSource} reads transactions. */
public final class SqlRows {
  private SqlRows() {}

  /**
   * The chosen columns, from one read-only snapshot. Values are compared as text. NULL is a value
   * like any other, and is not the empty string.
   */
  public static CodedTable read(Connection connection, Source source, Budget budget) {
    try (Snapshot snapshot = SqlSource.beginSnapshot(connection, false, source.name())) {
      return Relation.open(
          snapshot,
          source,
          budget,
          (statement, relation) -> read(statement, relation, source, budget));
    } catch (BadDataException e) {
      throw e.at(source.name());
    }
  }

  private static CodedTable read(
      Statement statement, Relation relation, Source source, Budget budget) throws SQLException {

    List<Column> columns = chosen(relation, source);
    if (columns.isEmpty()) {
      throw badInput("No column of %s is left to read. Skip fewer.", source.name());
    }
    CodedTable table = new CodedTable(columns.stream().map(Column::name).toList());
    // The stream shows NULL as an empty text, so every other value gets a first character.
    String cells =
        columns.stream()
            .map(column -> "'.' || (" + relation.dialect().text(column) + ")")
            .collect(Collectors.joining(", "));
    relation.stream(
        statement,
        "select " + cells + " from " + relation.sql(),
        columns.size(),
        row -> {
          budget.check();
          table.add(row);
        });
    return table;
  }

  private static List<Column> chosen(Relation relation, Source source) {
    List<Integer> named = find(relation, source, Option.COLUMNS);
    List<Integer> skipped = find(relation, source, Option.SKIP_COLUMNS);
    return IntStream.range(0, relation.columns().size())
        .filter(column -> (named.isEmpty() || named.contains(column)) && !skipped.contains(column))
        .mapToObj(relation.columns()::get)
        .toList();
  }

  private static List<Integer> find(Relation relation, Source source, Option option) {
    return source.all(option).stream().map(name -> relation.names().find(name, option)).toList();
  }
}
