package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlText;
import dev.wildset.error.WildsetException;
import dev.wildset.store.Store;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One statement of a user's own SQL, which is sent as it is and committed if it succeeds. */
public final class UserStatement {
  private static final int FETCH_SIZE = 1000;

  /** The SQLSTATEs of statements that refuse to run in a transaction, such as {@code vacuum}. */
  private static final String NEEDS_AUTOCOMMIT = "25001|2D000";

  private final String text;

  /** Receives the result of a query, a row at a time. */
  public interface RowSink {
    /** Called once, before the rows. */
    void start(List<String> columns);

    /** A value is null, a boolean, a number, text, or a list of these. */
    void row(@Nullable Object[] values);
  }

  /** Refuses text that holds no statement, or several: H2 would show only the first one's rows. */
  public UserStatement(String text) {
    String code = SqlText.maskQuotesAndComments(text).replaceFirst("[\\s;]+$", "");
    if (code.isEmpty()) {
      throw badInput("The statement is empty. Give one in quotes, such as \"select 1\".");
    } else if (code.contains(";")) {
      throw badInput("This is more than one statement. Run them one at a time.");
    }
    this.text = text;
  }

  /**
   * Runs the statement. If it is no query, returns the number of rows that it changed.
   *
   * @param budget is checked from another thread, which cancels the statement when it ends
   */
  public OptionalLong run(Store store, Budget budget, RowSink sink) {
    if (!store.database().exists()) {
      throw badInput(
          "There is no database at %s yet. Mine a job first, or name another with --db.",
          store.database());
    }
    Connection connection = store.database().connect();
    try {
      store.database().dialect().streamResults(connection, text);
      try {
        // PostgreSQL hands over a result in pieces only inside a transaction.
        connection.setAutoCommit(false);
        OptionalLong changed = execute(connection, budget, sink);
        connection.commit();
        return changed;
      } catch (SQLException e) {
        if (!SqlErrors.state(e).matches(NEEDS_AUTOCOMMIT)) {
          throw e;
        }
        Jdbc.endTransaction(connection);
        return execute(connection, budget, sink);
      }
    } catch (SQLException e) {
      budget.check();
      throw explain(e, store);
    } finally {
      store.database().disconnect(connection);
    }
  }

  private OptionalLong execute(Connection connection, Budget budget, RowSink sink)
      throws SQLException {
    boolean storesCapitals = connection.getMetaData().storesUpperCaseIdentifiers();
    return Jdbc.withStatement(
        connection,
        budget,
        Statement::cancel,
        statement -> {
          statement.setFetchSize(FETCH_SIZE);
          if (!statement.execute(text)) {
            return OptionalLong.of(statement.getLargeUpdateCount());
          }
          ResultSet rows = statement.getResultSet();
          List<String> columns = columns(rows.getMetaData(), storesCapitals);
          sink.start(columns);
          while (rows.next()) {
            budget.check();
            @Nullable Object[] values = new Object[columns.size()];
            for (int column = 0; column < values.length; column++) {
              values[column] = value(rows, column + 1);
            }
            sink.row(values);
          }
          return OptionalLong.empty();
        });
  }

  /** Names that H2 has put in capitals are lowered again, so both databases give the same. */
  private static List<String> columns(ResultSetMetaData result, boolean storesCapitals)
      throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= result.getColumnCount(); column++) {
      String name = result.getColumnLabel(column);
      boolean wasCapitalized = storesCapitals && name.equals(name.toUpperCase(Locale.ROOT));
      names.add(wasCapitalized ? name.toLowerCase(Locale.ROOT) : name);
    }
    return names;
  }

  private static @Nullable Object value(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if (value instanceof Array array) {
      List<@Nullable Object> elements = new ArrayList<>();
      try (ResultSet numbered = array.getResultSet()) {
        while (numbered.next()) {
          elements.add(value(numbered, 2));
        }
      }
      return elements;
    } else if (value instanceof byte[] bytes) {
      return "\\x" + HexFormat.of().formatHex(bytes);
    } else if (value instanceof Float real) {
      // A cast would turn 0.1 into 0.10000000149.
      return Double.valueOf(real.toString());
    }
    boolean isPlain = value == null || value instanceof Boolean || value instanceof Number;
    return isPlain ? value : row.getString(column);
  }

  private static WildsetException explain(SQLException e, Store store) {
    String state = SqlErrors.state(e);
    // H2 appends the grammar that it expected, which runs to many lines.
    String reason = SqlErrors.detailedReason(e).replaceFirst("; expected \".*", "");
    if (SqlErrors.isMissingTable(e) || SqlErrors.isMissingSchema(e)) {
      return badInput(
          e,
          "%s. Once a job is mined, its views are in the schema %s, as in: select * from"
              + " %2$s.jobs. Check --db and --schema too.",
          reason,
          store.schema());
    } else if (state.equals("90022") && !store.hasFunctions()) {
      return badInput(
          e,
          "%s. Wildset's SQL functions need PostgreSQL. On H2, use its commands, such as suggest"
              + " and compare.",
          reason);
    } else if (state.matches("42501|90096|90040|25006|90097")) {
      return failed(e, "This login may not do that: %s. Use another with --db.", reason);
    } else if (state.matches("(0A|2[123]|42|P0|900(?!67|98)).*")) {
      return badInput(e, "The database refused the statement: %s.", reason);
    }
    return failed(e, "The statement failed: %s.", reason);
  }
}
