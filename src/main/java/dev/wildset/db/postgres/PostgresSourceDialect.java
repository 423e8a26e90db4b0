package dev.wildset.db.postgres;

import dev.wildset.db.Column;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.TableGuard;
import dev.wildset.db.TableName;
import dev.wildset.db.TextRowSink;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/** Reading from PostgreSQL. Nothing outlives the transaction, so it works behind PgBouncer. */
final class PostgresSourceDialect implements SourceDialect {
  /** Stands for NULL among whole numbers when they are hashed. */
  private static final long NULL_NUMBER = 0x5DEECE66D1234567L;

  /** A slice of a table has from 1 MB to 256 MB. */
  private static final int FEWEST_PAGES = 128;

  private static final int MOST_PAGES = 32_768;

  /** The pages of a table and of its largest partition, if the role can read them by position. */
  private static final String PAGES =
      """
      with recursive tree (oid) as (
        select cast(cast(cast(? as text) as regclass) as oid)
        union select inhrelid from pg_catalog.pg_inherits join tree on inhparent = tree.oid)
      select sum(pages), max(pages)
      from tree join pg_catalog.pg_class using (oid),
        lateral (select pg_relation_size(oid) / current_setting('block_size')::integer) size (pages)
      having bool_and(relkind in ('r', 'p', 'm')) and has_table_privilege(cast(? as text), 'select')
      """;

  @Override
  public SqlConsumer<Connection> beginSnapshot(Connection connection) throws SQLException {
    // A synchronized scan can start in mid-table, and would number the rows differently each time.
    Jdbc.execute(
        connection,
        "set transaction isolation level repeatable read, read only;"
            + " set local synchronize_seqscans = off");
    return session -> {};
  }

  @Override
  public TableGuard guard(Optional<TableName> table) {
    return new PostgresTableGuard(table);
  }

  @Override
  public Optional<String> exportSnapshot(Connection connection) throws SQLException {
    return Jdbc.query(connection, "select pg_export_snapshot()", row -> row.getString(1)).stream()
        .findFirst();
  }

  @Override
  public void joinSnapshot(Statement statement, String name) throws SQLException {
    // A cursor is otherwise planned as if only its first tenth were wanted.
    statement.execute(
        "set transaction snapshot " + literal(name) + "; set local cursor_tuple_fraction = 1");
  }

  /** Ranges of pages. Each holds for every partition, and the last has no end. */
  @Override
  public List<String> slices(Statement statement, String table, int readers) throws SQLException {
    long[] pages =
        Jdbc.query(
                statement.getConnection(),
                PAGES,
                row -> new long[] {row.getLong(1), row.getLong(2)},
                table,
                table)
            .stream()
            .findFirst()
            .orElse(new long[2]);
    long count = Math.max(pages[0] / MOST_PAGES, Math.min(readers, pages[0] / FEWEST_PAGES));
    List<String> slices = new ArrayList<>();
    for (long slice = 0; slice < count; slice++) {
      String end = " and ctid < '(" + (slice + 1) * pages[1] / count + ",0)'";
      slices.add("ctid >= '(" + slice * pages[1] / count + ",0)'" + (slice + 1 < count ? end : ""));
    }
    return slices;
  }

  @Override
  public String tablesQuery() {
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
  public String binaryCollated(String text) {
    return "(" + text + ") collate \"C\"";
  }

  @Override
  public Map<Column, UnaryOperator<String>> spellings(
      Statement statement, String relation, List<Column> columns) throws SQLException {
    return PostgresSpellings.of(statement, relation, columns);
  }

  @Override
  public boolean hasNoBreakSpace(Statement statement) throws SQLException {
    return !driver(statement).getParameterStatus("server_encoding").matches("EUC_(CN|JP|KR|TW)");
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
  public void stream(Statement statement, String query, TextRowSink sink) throws SQLException {
    CopyOut copy = driver(statement).getCopyAPI().copyOut("copy (" + query + ") to stdout");
    try {
      CopyTextDecoder decoder = new CopyTextDecoder(copy.getFieldCount());
      for (byte[] bytes = copy.readFromCopy(); bytes != null; bytes = copy.readFromCopy()) {
        decoder.parse(bytes, sink);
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
            "hashtextextended(%s, %s)"
                .formatted(binaryCollated("coalesce(" + text(column) + ", '')"), hash);
      }
    }
    String query = "select count(*), sum(" + hash + ") from " + relation;
    return Jdbc.readAll(
            statement.executeQuery(query), row -> row.getString(1) + " " + row.getString(2))
        .get(0);
  }

  private static Unnesting unnestArray(String array) {
    return new Unnesting(
        array,
        "left join lateral unnest(\"r\".\"list\") \"u\"(\"item\") on true",
        "\"u\".\"item\"");
  }

  /** Ends a COPY early. The driver's own cancel would leave unread rows for the next statement. */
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
