package dev.wildset.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What reading a source does differently on each database. Strings are SQL expressions. It needs
 * only a JDBC connection, and nothing of {@link Dialect}.
 */
public interface SourceDialect {
  /**
   * The SQL that turns a list in each row into one row for each member.
   *
   * @param list what to select for each row; the join finds it as {@code "r"."list"}
   * @param join the join that adds the members, and keeps a row whose list is empty
   * @param item one member of the list, as text
   */
  record Unnesting(String list, String join, String item) {}

  /** Makes the starting transaction read from one snapshot. Returns what restores the session. */
  SqlConsumer<Connection> beginSnapshot(Connection connection) throws SQLException;

  /** The guard for reading one source, which is this table or else a query. */
  default TableGuard guard(Optional<TableName> table) {
    return TableGuard.NONE;
  }

  /** The name by which another connection can join the snapshot, if that is possible. */
  default Optional<String> exportSnapshot(Connection connection) throws SQLException {
    return Optional.empty();
  }

  /** Makes the starting transaction read from a snapshot that has been exported. */
  default void joinSnapshot(Statement statement, String name) throws SQLException {
    throw new UnsupportedOperationException("This database exports no snapshots.");
  }

  /**
   * Conditions that divide a table's rows, and of which each is quick to read alone: about as many
   * as there are readers, or more if the table is large. None if it cannot be divided.
   */
  default List<String> slices(Statement statement, String table, int readers) throws SQLException {
    return List.of();
  }

  /** Refuses a user's SQL that writes. A database with read-only transactions need not. */
  default void refuseWrites(String code) {}

  /** A query for {@code table_schema, table_name}, and whether the name needs no schema. */
  String tablesQuery();

  /** The text as a string literal. */
  String literal(String text);

  /** Any value as text, the same on both databases for whole numbers, text and booleans. */
  String text(Column column);

  /** Text that compares by its characters alone, whatever the column's collation was. */
  String binaryCollated(String text);

  /**
   * Finds the columns in which equal values can be spelt differently, as 1 and 1.0 are, or Tea and
   * tea where case is ignored. For each, a function turns the text of a value, or of an array's
   * member, into one spelling for all that equal it: the first in code-point order. It may use a
   * window.
   */
  default Map<Column, UnaryOperator<String>> spellings(
      Statement statement, String relation, List<Column> columns) throws SQLException {
    return Map.of();
  }

  /** Whether the database's encoding has U+00A0, so that a statement may hold it. */
  default boolean hasNoBreakSpace(Statement statement) throws SQLException {
    return true;
  }

  /** Text in which a letter and its accent are one character, if the database can do that. */
  default String composed(String text) {
    return text;
  }

  /** The texts one after another, or null if any is null. */
  default String joined(List<String> texts) {
    return String.join(" || ", texts);
  }

  /** Text with every match of a regular expression replaced. */
  String replaceAll(String text, String pattern, String replacement);

  /** Whether a regular expression is found in the text. */
  String matches(String text, String pattern);

  /** Gives a row for each member of a column of arrays. */
  Unnesting unnest(Column column);

  /** Gives a row for each of these texts, of which any may be null. */
  Unnesting unnest(List<String> texts);

  /** Gives a row for each part of a text. */
  Unnesting split(String text, String separator);

  /** Streams the rows of a query whose columns are all text. */
  void stream(Statement statement, String query, TextRowSink sink) throws SQLException;

  /** Stops what the statement's connection is doing. Called from another thread. */
  default void cancel(Statement statement) throws SQLException {
    statement.cancel();
  }

  /** The number of rows, and the sum of a hash of these columns in each row. */
  String fingerprint(Statement statement, String relation, List<Column> columns)
      throws SQLException;
}
