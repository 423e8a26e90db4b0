package dev.wildset.input.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/** Reading from PostgreSQL. Nothing outlives the transaction, so it works behind PgBouncer. */
final class PostgresSourceDialect implements SourceDialect {
  /** Stands for NULL among whole numbers when they are hashed. */
  private static final long NULL_NUMBER = 0x5DEECE66D1234567L;

  @Override
  public Restorer beginSnapshot(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("set transaction isolation level repeatable read, read only");
      // A scan that joined another in mid-table would number the rows differently each time.
      statement.execute("set local synchronize_seqscans = off");
    }
    return () -> {};
  }

  @Override
  public Optional<String> exportSnapshot(Statement statement) throws SQLException {
    try (ResultSet name = statement.executeQuery("select pg_export_snapshot()")) {
      name.next();
      return Optional.of(name.getString(1));
    }
  }

  @Override
  public void refuseWrites(String code) {
    // The read-only transaction does.
  }

  @Override
  public String tables() {
    return """
    select nspname as table_schema, relname as table_name, pg_table_is_visible(c.oid)
    from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p', 'v', 'm', 'f')
      and nspname not in ('pg_catalog', 'information_schema')
    """;
  }

  @Override
  public String literal(String text) {
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
  }

  @Override
  public String text(Column column) {
    return "cast(" + column.sql() + " as text) collate \"default\"";
  }

  @Override
  public String exact(String text) {
    return "(" + text + ") collate \"C\"";
  }

  @Override
  public String composed(String text) {
    return "case when getdatabaseencoding() = 'UTF8' then normalize(%s) else %1$s end"
        .formatted(text);
  }

  @Override
  public String replaceAll(String text, String pattern, String replacement) {
    return "regexp_replace(%s, %s, %s, 'g')"
        .formatted(text, literal(pattern), literal(replacement));
  }

  @Override
  public String matches(String text, String pattern) {
    return "(" + text + " ~ " + literal(pattern) + ")";
  }

  @Override
  public Unnesting unnest(Column column) {
    return unnestArray(
        column.type() == Column.Type.JSON
            ? "array(select jsonb_array_elements_text(nullif(cast(%s as jsonb), 'null')))"
                .formatted(column.sql())
            : "cast(" + column.sql() + " as text[]) collate \"default\"");
  }

  @Override
  public Unnesting unnest(List<String> texts) {
    return unnestArray(
        "array_remove(cast(array[" + String.join(", ", texts) + "] as text[]), null)");
  }

  @Override
  public Unnesting split(String text, String separator) {
    return unnestArray("string_to_array(" + text + ", " + literal(separator) + ")");
  }

  @Override
  public void stream(Statement statement, String query, TextRow row) throws SQLException {
    CopyOut copy = driver(statement).getCopyAPI().copyOut("copy (" + query + ") to stdout");
    try {
      CopyLine line = new CopyLine(copy.getFieldCount());
      for (byte[] bytes = copy.readFromCopy(); bytes != null; bytes = copy.readFromCopy()) {
        row.accept(line.parse(bytes));
      }
    } catch (RuntimeException | Error e) {
      abandon(statement, copy);
      throw e;
    }
  }

  @Override
  public void cancel(Statement statement) throws SQLException {
    driver(statement).cancelQuery();
  }

  /**
   * Each column's hash seeds the next. The built-in hash of a record will not do: it is linear in
   * the columns, so its sum stays the same when two rows swap a value.
   */
  @Override
  public String fingerprint(Statement statement, String relation, List<Column> columns)
      throws SQLException {
    String hash = "0";
    for (Column column : columns) {
      if (column.type() == Column.Type.INTEGER) {
        // The function folds its argument to 32 bits, so the value goes into the seed as well.
        String value = "coalesce(cast(%s as bigint), %s)".formatted(column.sql(), NULL_NUMBER);
        hash = "hashint8extended(%s, %s # %s)".formatted(value, hash, value);
      } else {
        hash =
            "hashtextextended(%s, %s)".formatted(exact("coalesce(" + text(column) + ", '')"), hash);
      }
    }
    try (ResultSet sums =
        statement.executeQuery("select count(*), sum(" + hash + ") from " + relation)) {
      sums.next();
      return sums.getString(1) + " " + sums.getString(2);
    }
  }

  private static Unnesting unnestArray(String array) {
    return new Unnesting(
        array,
        "left join lateral unnest(\"r\".\"list\") \"u\"(\"item\") on true",
        "\"u\".\"item\"");
  }

  /**
   * The driver's own cancel leaves unread rows on the wire, where the next statement finds them.
   */
  private void abandon(Statement statement, CopyOut copy) {
    try {
      cancel(statement);
      while (copy.readFromCopy() != null) {
        // The server stops sending once the cancel arrives.
      }
    } catch (SQLException expected) {
      // This is how a cancelled copy ends.
    }
  }

  private static PGConnection driver(Statement statement) throws SQLException {
    return statement.getConnection().unwrap(PGConnection.class);
  }
}
