package dev.wildset.db.plain;

import static dev.wildset.core.Failures.badInput;
import static java.util.Objects.requireNonNullElse;

import dev.wildset.core.Budget;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlFunction;
import dev.wildset.db.TableName;
import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One reading transaction on a connection of any driver. The connection is closed with it. */
public final class PlainSnapshot implements AutoCloseable {
  private static final int FETCH_ROWS = 4096;

  /** A sample has all columns, of which some may hold whole documents. */
  private static final int SAMPLE_FETCH_ROWS = 16;

  private final Connection connection;
  private final String sourceName;
  private final String product;
  private final Vendor vendor;
  private final String quote;
  private final boolean wasReadOnly;
  private final int oldIsolation;

  /** Begins the transaction. Messages call what is read by this name. */
  public PlainSnapshot(Connection connection, String sourceName, Budget budget) {
    this.connection = connection;
    this.sourceName = sourceName;
    try {
      product = connection.getMetaData().getDatabaseProductName();
      vendor = Vendor.of(product);
      quote = connection.getMetaData().getIdentifierQuoteString().strip();
      wasReadOnly = connection.isReadOnly();
      oldIsolation = connection.getTransactionIsolation();
      vendor.begin(connection, budget);
    } catch (SQLException e) {
      Jdbc.closeQuietly(connection);
      throw SqlErrors.explainRead(e, sourceName);
    }
  }

  /** What the database calls itself. */
  public String product() {
    return product;
  }

  public Vendor vendor() {
    return vendor;
  }

  /** The name in the quotes that this database wants. */
  public String identifier(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** The tables and views. What MySQL calls a database counts as a schema. */
  public List<TableName.Listed> tables() {
    try {
      DatabaseMetaData database = connection.getMetaData();
      boolean hasSchemas = database.supportsSchemasInDataManipulation();
      String catalog = connection.getCatalog();
      String current = requireNonNullElse(hasSchemas ? connection.getSchema() : catalog, "");
      List<TableName.Listed> tables = new ArrayList<>();
      try (ResultSet rows = database.getTables(hasSchemas ? catalog : null, null, "%", null)) {
        while (rows.next()) {
          String schema = requireNonNullElse(rows.getString(hasSchemas ? 2 : 1), "");
          String name = rows.getString(3);
          String type = requireNonNullElse(rows.getString(4), "");
          if (!type.matches(".*(INDEX|SEQUENCE|TYPE|SYSTEM TABLE).*")) {
            tables.add(new TableName.Listed(schema, name, Objects.equals(schema, current)));
          }
        }
      }
      return tables;
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  /**
   * Streams the rows of a query.
   *
   * @param maxRows 0 for all
   * @param reader takes the result, and returns whether it read to the end
   */
  public void stream(
      String query, int maxRows, Budget budget, SqlFunction<ResultSet, Boolean> reader) {
    budget.check();
    String sql = maxRows > 0 && vendor.hasLimitClause() ? query + " limit " + maxRows : query;
    try {
      // MySQL's own driver streams only at this fetch size, which all others refuse.
      boolean isConnectorJ = connection.getMetaData().getDriverName().startsWith("MySQL");
      int fetchRows =
          isConnectorJ ? Integer.MIN_VALUE : maxRows > 0 ? SAMPLE_FETCH_ROWS : FETCH_ROWS;
      Jdbc.withStatement(
          connection,
          budget,
          Statement::cancel,
          statement -> {
            statement.setMaxRows(maxRows);
            statement.setFetchSize(fetchRows);
            ResultSet rows = statement.executeQuery(sql);
            boolean isAtEnd = false;
            try {
              isAtEnd = reader.apply(rows);
            } finally {
              if (!isAtEnd && maxRows == 0 && vendor == Vendor.MYSQL) {
                abandon(statement, rows);
              }
            }
            return isAtEnd;
          });
    } catch (SQLException e) {
      // If the budget cancelled the statement, this throws the reason.
      budget.check();
      throw explain(e);
    }
  }

  /** The connection may go back to a program's own pool, so it is left as it was found. */
  @Override
  public void close() {
    try {
      vendor.end(connection);
      if (connection.isReadOnly() != wasReadOnly) {
        connection.setReadOnly(wasReadOnly);
      }
      if (connection.getTransactionIsolation() != oldIsolation) {
        connection.setTransactionIsolation(oldIsolation);
      }
    } catch (SQLException e) {
      // Nothing was written, and the connection is closed next.
    }
    Jdbc.closeQuietly(connection);
  }

  /** Closing a result of MySQL reads all that is left of it, unless the server is told to stop. */
  private static void abandon(Statement statement, ResultSet rows) {
    try (rows) {
      statement.cancel();
    } catch (SQLException interrupted) {
      // That is how a cancelled result ends. The transaction goes on.
    }
  }

  private WildsetException explain(SQLException failure) {
    return vendor.isMistake(failure)
        ? badInput(failure, "The database cannot read %s: %s.", sourceName, Vendor.reason(failure))
        : SqlErrors.explainRead(failure, sourceName);
  }
}
