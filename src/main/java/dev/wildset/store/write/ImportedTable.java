package dev.wildset.store.write;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.db.Batch;
import dev.wildset.db.Database;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlText;
import dev.wildset.db.TableName;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A user's table of order lines, made from a file. It is filled under another name and renamed at
 * the end, so it appears whole or not at all, on H2 too, where DDL cannot be rolled back.
 */
public final class ImportedTable {
  /** The comment by which a table is known to be Wildset's to replace. */
  private static final String OWNERSHIP_COMMENT = "Order lines loaded by wildset import.";

  /** What was loaded, and how its source was read. */
  public record Loaded(long lines, ReadSummary reading) {}

  private final Database database;
  private final Connection connection;
  private final String typed;
  private final String schema;
  private final String name;
  private final String staging;
  private final List<String> columns;
  private Batch batch;
  private long lines;

  private ImportedTable(Database database, Connection connection, String typed, boolean grouped)
      throws SQLException {
    this.database = database;
    this.connection = connection;
    this.typed = typed;
    TableName parts = TableName.parse(typed);
    String current = connection.getSchema();
    if (parts.schema() == null && current == null) {
      throw badInput("The connection has no current schema. Name one, as in shop.%s.", typed);
    }
    schema = parts.schema() == null ? current : storedName(parts.schema());
    name = storedName(parts.name());
    staging = qualified("wildset_import_" + UUID.randomUUID().toString().replace("-", ""));
    columns = grouped ? List.of("tid", "item", "segment") : List.of("tid", "item");
    batch = database.dialect().batch(columns);
  }

  /**
   * Creates the table with the text columns {@code tid} and {@code item}, and {@code segment} if
   * the source is grouped. A transaction without items has one line, whose item is NULL.
   *
   * @param replaces whether a table that an earlier import made may be replaced
   */
  public static Loaded load(
      Database database, String table, boolean replaces, OrderLines source, Budget budget) {
    try (Connection connection = database.connectOrCreate()) {
      ImportedTable target =
          new ImportedTable(database, connection, table, source.source().isGrouped());
      target.checkNameIsFree(replaces);
      connection.setAutoCommit(false);
      try {
        ReadSummary reading = target.fill(source, budget);
        target.publish(replaces);
        return new Loaded(target.lines, reading);
      } catch (SQLException | RuntimeException e) {
        target.discard(e);
        throw e;
      }
    } catch (SQLException e) {
      if (SqlErrors.isMissingSchema(e)) {
        throw badInput(
            e, "%s cannot be made: %s. Create the schema first.", table, SqlErrors.reason(e));
      }
      throw database.explain(e, "importing into " + table);
    }
  }

  private void checkNameIsFree(boolean replaces) throws SQLException {
    Optional<String> comment = comment();
    if (comment.isPresent() && !comment.get().equals(OWNERSHIP_COMMENT)) {
      throw badInput(
          "%s exists, and Wildset did not make it, so it stays as it is. Choose another name.",
          typed);
    }
    if (comment.isPresent() && !replaces) {
      throw badInput("%s holds an earlier import. Add --replace, or choose another name.", typed);
    }
  }

  private ReadSummary fill(OrderLines source, Budget budget) throws SQLException {
    String definitions = String.join(" varchar, ", columns) + " varchar";
    Jdbc.execute(connection, "create table " + staging + " (" + definitions + ")");
    ReadSummary reading = source.forEach(budget, this::add);
    send();
    return reading;
  }

  private void add(@Nullable String group, String tid, @Nullable String item) {
    Batch row = batch.row().text(tid);
    row = item == null ? row.nullValue() : row.text(item);
    if (group != null) {
      row.text(group);
    }
    lines++;
    if (batch.isFull()) {
      send();
    }
  }

  private void send() {
    try {
      batch.send(connection, staging);
      batch = database.dialect().batch(columns);
    } catch (SQLException e) {
      throw database.explain(e, "importing into " + typed);
    }
  }

  private void publish(boolean replaces) throws SQLException {
    connection.setAutoCommit(false);
    Jdbc.execute(connection, "comment on table " + staging + " is '" + OWNERSHIP_COMMENT + "'");
    Jdbc.execute(connection, database.dialect().analyzeStatement(staging));
    checkNameIsFree(replaces);
    if (comment().isPresent()) {
      Jdbc.execute(connection, "drop table " + qualified(name));
    }
    Jdbc.execute(connection, "alter table " + staging + " rename to " + SqlText.identifier(name));
    connection.commit();
  }

  private void discard(Exception cause) {
    try {
      connection.setAutoCommit(false);
      connection.rollback();
      Jdbc.execute(connection, "drop table if exists " + staging);
      connection.commit();
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }

  /** The comment on whatever has the table's name, if anything has. */
  private Optional<String> comment() throws SQLException {
    try (ResultSet all = connection.getMetaData().getTables(null, null, "%", null)) {
      while (all.next()) {
        if (schema.equals(all.getString("TABLE_SCHEM"))
            && name.equals(all.getString("TABLE_NAME"))) {
          return Optional.of(String.valueOf(all.getString("REMARKS")));
        }
      }
    }
    return Optional.empty();
  }

  /** A name as the database would store it if it stood in SQL. */
  private String storedName(String part) throws SQLException {
    if (part.startsWith("\"")) {
      return TableName.unquoted(part);
    }
    return connection.getMetaData().storesUpperCaseIdentifiers()
        ? part.toUpperCase(Locale.ROOT)
        : part.toLowerCase(Locale.ROOT);
  }

  private String qualified(String table) {
    return SqlText.identifier(schema) + "." + SqlText.identifier(table);
  }
}
