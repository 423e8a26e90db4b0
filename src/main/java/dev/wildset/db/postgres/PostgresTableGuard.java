package dev.wildset.db.postgres;

import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.TableGuard;
import dev.wildset.db.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * PostgreSQL reads rows from the snapshot, but always finds its tables in the latest catalog. So a
 * table that was truncated, rewritten, renamed or detached after the snapshot gives a state that
 * was never committed.
 *
 * <p>Locking before the snapshot cannot rule that out. A materialized view cannot be locked, nor a
 * table of which the role may read some columns, and attaching a partition ignores a reader's lock.
 * Locks therefore only make success likely, and {@link #changedTables} makes it certain: the
 * transaction's own locks name all that it has read, even through views and functions.
 */
final class PostgresTableGuard implements TableGuard {
  /**
   * The longest wait for a lock while others are held. It is far below the default {@code
   * deadlock_timeout}, so we give way before the server would end an application's transaction.
   */
  static final String YIELD = "set local lock_timeout = '100ms';";

  /**
   * A row for each relation that the transaction has read. A query of the catalog sees the
   * snapshot, while the catalog's functions see the present. Where there is no function, a row of
   * the catalog has been replaced if its {@code xmax} is a recent transaction that committed.
   */
  private static final String READ_TABLES =
      """
      select l.relation, present.identity, c.relrowsecurity,
        present.identity is distinct from quote_ident(n.nspname) || '.' || quote_ident(c.relname)
        or pg_relation_filenode(c.oid) is distinct from nullif(c.relfilenode, 0)
        or has_column_privilege(c.oid, cast(c.relnatts + 1 as smallint), 'select') is not null
        or exists (
          select from (
            select xmax from pg_catalog.pg_attribute where attrelid = c.oid
            union all select xmax from pg_catalog.pg_inherits where inhparent = c.oid
            union all select xmax from pg_catalog.pg_rewrite where ev_class = c.oid
          ) definition (ended_by),
          txid_snapshot_xmin(txid_current_snapshot()) oldest,
          cast((ended_by::text::bigint - oldest) & 4294967295 as bigint) distance
          where case when ended_by <> '0' and distance < 2147483648
            then txid_status(oldest + distance) = 'committed' end)
      from pg_catalog.pg_locks l
      cross join pg_identify_object('pg_catalog.pg_class'::regclass, l.relation, 0) present
      left join pg_catalog.pg_class c on c.oid = l.relation
      left join pg_catalog.pg_namespace n on n.oid = c.relnamespace
      where l.pid = pg_backend_pid() and l.mode = 'AccessShareLock' and l.relation >= 16384
        and present.type in ('table', 'view', 'materialized view', 'foreign table')
        and present.schema not like 'pg\\_%'
      """;

  /**
   * The tables that the role may lock: first the one that the user named, then those with the given
   * oids.
   */
  private static final String LOCKABLE =
      """
      select c.oid::regclass::text, relkind <> 'v'
      from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = relnamespace,
        cast(cast(? as text) as oid[]) given
      where (c.oid = any (given) or relname = cast(? as name)
          and coalesce(nspname = nullif(?, ''), pg_table_is_visible(c.oid)))
        and relkind in ('r', 'p', 'v')
        and has_schema_privilege(n.oid, 'usage') and has_table_privilege(c.oid, 'select')
      order by array_position(given, c.oid) nulls first
      """;

  private record ReadTable(long oid, String name, boolean hasRowSecurity, boolean isChanged) {}

  private record Lockable(String name, boolean isTable) {}

  private final String schema;
  private final String name;
  private final long started = System.nanoTime();
  private int attempts;
  private List<Lockable> lockable = List.of();
  private volatile List<ReadTable> lastRead = List.of();

  /** The table is the one that the user named. If it is not found, it is only locked later. */
  PostgresTableGuard(Optional<TableName> table) {
    schema = table.map(TableName::schema).map(PostgresTableGuard::folded).orElse("");
    name = table.map(TableName::name).map(PostgresTableGuard::folded).orElse("");
  }

  @Override
  public boolean prepare(Connection connection) throws SQLException {
    String oids =
        lastRead.stream()
            .sorted(Comparator.comparing(table -> !table.isChanged()))
            .map(table -> Long.toString(table.oid()))
            .collect(Collectors.joining(",", "{", "}"));
    lockable =
        Jdbc.query(
            connection,
            LOCKABLE,
            row -> new Lockable(row.getString(1), row.getBoolean(2)),
            oids,
            name,
            schema);
    return attempts++ == 0 || !hasWaitedEnough(connection);
  }

  /**
   * {@code lock table} takes no snapshot. While no other lock is held, waiting harms nobody, so one
   * table is waited for patiently. The others are locked only after a failed attempt, since that
   * includes partitions which the query may not need.
   */
  @Override
  public void lock(Statement statement) throws SQLException {
    Lockable first = lockable.stream().filter(Lockable::isTable).findFirst().orElse(null);
    if (first != null) {
      succeeds(statement, "lock table only " + first.name() + " in access share mode");
    }
    statement.execute(YIELD);
    if (attempts > 1 && !lockable.isEmpty()) {
      String all = lockable.stream().map(Lockable::name).collect(Collectors.joining(", "));
      succeeds(statement, "lock table " + all + " in access share mode");
    }
  }

  @Override
  public List<String> changedTables(Connection connection) throws SQLException {
    List<ReadTable> read =
        Jdbc.query(
            connection,
            READ_TABLES,
            row ->
                new ReadTable(
                    row.getLong(1), row.getString(2), row.getBoolean(3), row.getBoolean(4)));
    lastRead = read;
    return read.stream().filter(ReadTable::isChanged).map(ReadTable::name).sorted().toList();
  }

  /**
   * Whether a policy applies depends on the role and on the owner of each view, so the server is
   * asked: with {@code row_security} off, it refuses a query to which one would.
   */
  @Override
  public List<String> restrictedTables(Statement statement, String relation) throws SQLException {
    List<String> secured =
        lastRead.stream().filter(ReadTable::hasRowSecurity).map(ReadTable::name).sorted().toList();
    String probe =
        "set local row_security = off; select from %s limit 0; set local row_security = on";
    return secured.isEmpty() || succeeds(statement, probe.formatted(relation))
        ? List.of()
        : secured;
  }

  private boolean hasWaitedEnough(Connection connection) throws SQLException {
    String setting = "select extract(epoch from current_setting('lock_timeout')::interval)";
    double seconds = Jdbc.query(connection, setting, row -> row.getDouble(1)).get(0);
    return seconds > 0 && (System.nanoTime() - started) / 1e9 > seconds;
  }

  /** False if a name or a privilege is missing, which leaves the transaction as it was. */
  private static boolean succeeds(Statement statement, String sql) throws SQLException {
    Savepoint before = statement.getConnection().setSavepoint();
    try {
      statement.execute(sql);
      return true;
    } catch (SQLException e) {
      if (!SqlErrors.state(e).matches("42.*|3F000")) {
        throw e;
      }
      statement.getConnection().rollback(before);
      return false;
    }
  }

  private static String folded(String part) {
    return part.startsWith("\"") ? TableName.unquoted(part) : part.toLowerCase(Locale.ROOT);
  }
}
