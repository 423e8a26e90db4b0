package dev.wildset.db.postgres;

import static dev.wildset.core.Failures.failed;
import static dev.wildset.db.Jdbc.execute;
import static dev.wildset.db.Jdbc.query;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.Address;
import dev.wildset.db.Batch;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect;
import dev.wildset.db.Jdbc;
import dev.wildset.db.Passwords;
import dev.wildset.db.SourceDialect;
import dev.wildset.db.SqlConsumer;
import dev.wildset.db.StorageDialect;
import dev.wildset.db.UnpooledDataSource;
import dev.wildset.db.postgres.login.PostgresAddress;
import dev.wildset.db.work.WorkDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.sql.DataSource;
import org.jooq.SQLDialect;

/**
 * PostgreSQL. Locks are advisory and belong to a transaction, so they work through a pooler and die
 * with their holder. That transaction has written nothing and keeps no snapshot while it waits, so
 * it does not hold back vacuum.
 */
public final class PostgresDialect implements Dialect {
  private static final int OLDEST_VERSION = 15;

  /** What an administrator's upgrade makes must belong to the role that mines. */
  private static final String BECOME_OWNER =
      """
      select set_config('role', pg_get_userbyid(relowner), true)
      from pg_class c join pg_namespace s on s.oid = relnamespace
      where nspname = ? and relname = 'stored_run' and pg_get_userbyid(relowner) <> current_user
        and pg_has_role(relowner, 'usage') and has_schema_privilege(relowner, s.oid, 'create')
      """;

  @Override
  public String productName() {
    return "PostgreSQL";
  }

  @Override
  public Optional<Address> address(String url, Passwords passwords) {
    return PostgresAddress.of(url, passwords);
  }

  @Override
  public SourceDialect source() {
    return new PostgresSourceDialect();
  }

  @Override
  public SQLDialect jooq() {
    return SQLDialect.POSTGRES;
  }

  @Override
  public void checkVersion(Connection connection) throws SQLException {
    int version = connection.getMetaData().getDatabaseMajorVersion();
    if (version < OLDEST_VERSION) {
      throw failed(
          "The server is PostgreSQL %d, but results need %d or later. Put them elsewhere with --db,"
              + " and read this one with --source-db.",
          version, OLDEST_VERSION);
    }
  }

  @Override
  public boolean has(Feature feature) {
    return true;
  }

  @Override
  public boolean isEmbedded() {
    return false;
  }

  /** The binary form of a bit string is four bytes of length and then the bits. */
  @Override
  public Optional<BitStrings> bitStrings() {
    return Optional.of(new BitStrings("substr(bit_send({0}), 5)", "get_bit({0}, {1}) = 1"));
  }

  @Override
  public Optional<String> selectPrivilegeCheck() {
    return Optional.of("has_table_privilege({0}, 'select')");
  }

  /**
   * Migrates in one transaction of one connection. Flyway sets the session's search path and sets
   * it back later, which behind a pooler would otherwise happen in two different sessions.
   */
  @Override
  public void whileMigrating(Database database, String schema, SqlConsumer<DataSource> work)
      throws SQLException {
    try (Connection connection = database.connectOrCreate()) {
      connection.setAutoCommit(false);
      try {
        beginLockTransaction(connection);
        execute(connection, "select pg_advisory_xact_lock(?)", lockKey(schema));
        renewLock(connection);
        String path = query(connection, "show search_path", row -> row.getString(1)).get(0);
        String role = query(connection, "show role", row -> row.getString(1)).get(0);
        execute(connection, BECOME_OWNER, schema);
        work.accept(UnpooledDataSource.sharing(connection));
        execute(connection, "select set_config('search_path', ?, false)", path);
        execute(connection, "select set_config('role', ?, false)", role);
        connection.commit();
      } finally {
        Jdbc.endTransaction(connection);
      }
    }
  }

  /** The schema {@code public} belongs to a role that stands for the database's owner. */
  @Override
  public Optional<String> otherOwner(Connection connection, String schema) throws SQLException {
    String owner =
        """
        select r.rolname
        from pg_catalog.pg_namespace n, pg_catalog.pg_database d, pg_catalog.pg_roles r
        where n.nspname = ? and d.datname = pg_catalog.current_database()
          and r.oid = case pg_catalog.pg_get_userbyid(n.nspowner)
            when 'pg_database_owner' then d.datdba else n.nspowner end
          and r.rolname <> session_user
        """;
    return query(connection, owner, row -> row.getString(1), schema).stream().findFirst();
  }

  @Override
  public boolean tryLock(Connection connection, String schema, String job) throws SQLException {
    beginLockTransaction(connection);
    String attempt = "select pg_try_advisory_xact_lock(?)";
    boolean taken =
        query(connection, attempt, row -> row.getBoolean(1), lockKey(schema + "." + job)).get(0);
    // This also drops the query's snapshot, which lasts until the next statement.
    renewLock(connection);
    return taken;
  }

  /** The timeout ends the lock of a holder that has frozen or whose machine has vanished. */
  @Override
  public void renewLock(Connection connection) throws SQLException {
    execute(connection, "set local idle_in_transaction_session_timeout = '2min'");
  }

  @Override
  public void commitLock(Connection connection, String schema, String job) throws SQLException {
    connection.commit();
  }

  @Override
  public void notifyListeners(Connection connection, String schema, String job)
      throws SQLException {
    execute(connection, "select pg_notify(?, ?)", schema, job);
  }

  @Override
  public OffsetDateTime now(Connection connection) throws SQLException {
    String sql = "select clock_timestamp()";
    return query(connection, sql, row -> row.getObject(1, OffsetDateTime.class)).get(0);
  }

  @Override
  public WorkDialect work() {
    return new PostgresWorkDialect();
  }

  @Override
  public Batch batch(List<String> columns) {
    return new CopyBatch(columns);
  }

  @Override
  public StorageDialect storage(String schema) {
    return new PostgresStorage(schema);
  }

  @Override
  public String analyzeStatement(String table) {
    return "analyze " + table;
  }

  static void beginLockTransaction(Connection connection) throws SQLException {
    execute(connection, "set transaction isolation level read committed");
    if (connection.getMetaData().getDatabaseMajorVersion() >= 17) {
      execute(connection, "set local transaction_timeout = 0");
    }
  }

  private static long lockKey(String name) {
    UUID hash = UUID.nameUUIDFromBytes(("wildset " + name).getBytes(UTF_8));
    return hash.getMostSignificantBits() ^ hash.getLeastSignificantBits();
  }
}
