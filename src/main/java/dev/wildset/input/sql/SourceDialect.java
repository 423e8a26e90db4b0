package dev.wildset.input.sql;

import static dev.wildset.core.Failures.badInput;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;

/** What reading does differently on PostgreSQL and on H2. Strings are SQL expressions. */
interface SourceDialect {
  /** Undoes what beginning a snapshot did to the session. */
  @FunctionalInterface
  interface Restorer {
    void restore() throws SQLException;
  }

  /**
   * How a row's list is spread over rows.
   *
   * @param list what to select for each row; the join finds it as {@code "r"."list"}
   * @param join keeps a row whose list is empty
   * @param item one member of the list, as text
   */
  record Unnesting(String list, String join, String item) {}

  static SourceDialect of(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return switch (product) {
      case "PostgreSQL" -> new PostgresSourceDialect();
      case "H2" -> new H2SourceDialect();
      default -> throw badInput("A source must be in PostgreSQL or H2, not in %s.", product);
    };
  }

  /** Makes the transaction that is starting read from one snapshot. */
  Restorer beginSnapshot(Connection connection) throws SQLException;

  /** The name by which another connection can join the snapshot, if that is possible. */
  Optional<String> exportSnapshot(Statement statement) throws SQLException;

  /** Refuses a user's SQL that writes, if the snapshot would not. */
  void refuseWrites(String code);

  /** A query for {@code table_schema, table_name}, and whether the name needs no schema. */
  String tables();

  String literal(String text);

  /** Any value as text, the same on both databases for whole numbers, text and booleans. */
  String text(Column column);

  /** Text that compares by its characters alone, whatever the column's collation was. */
  String exact(String text);

  /** Text in which a letter and its accent are one character, if the database can do that. */
  String composed(String text);

  /** Text with every match of a regular expression replaced. */
  String replaceAll(String text, String pattern, String replacement);

  /** Whether a regular expression is found in the text. */
  String matches(String text, String pattern);

  /** Spreads a column of arrays. */
  Unnesting unnest(Column column);

  /** Spreads these texts, of which any may be null. */
  Unnesting unnest(List<String> texts);

  /** Spreads the parts of a text. */
  Unnesting split(String text, String separator);

  /** Streams the rows of a query whose columns are all text. */
  void stream(Statement statement, String query, TextRow row) throws SQLException;

  /** Stops what the statement's connection is doing. Called from another thread. */
  void cancel(Statement statement) throws SQLException;

  /** The number of rows and the sum of a hash of each, in which the columns are mixed. */
  String fingerprint(Statement statement, String relation, List<Column> columns)
      throws SQLException;
}
