package dev.wildset.store.schema;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.Connections;
import dev.wildset.db.Database;
import dev.wildset.db.Dialect;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlFunction;
import dev.wildset.db.StorageDialect;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jooq.DSLContext;

/** The schema that holds the results, and the connections to it. Any thread may use it. */
public final class ResultSchema {
  /** The last migration, which both databases share. */
  static final int VERSION = 8;

  private final Database database;
  private final String name;
  private final Connections connections;
  private volatile boolean upToDate;
  private volatile boolean hasDeleted;

  /** Checks the name, and opens nothing. */
  public ResultSchema(Database database, String typedName) {
    this.database = database;
    name = checkedName(typedName);
    connections = new Connections(database);
  }

  public Database database() {
    return database;
  }

  public Dialect dialect() {
    return database.dialect();
  }

  public StorageDialect storage() {
    return dialect().storage(name);
  }

  public Connections connections() {
    return connections;
  }

  /** The schema's name, which needs no quotes in SQL. */
  public String name() {
    return name;
  }

  /** Whether the schema has been made. If so, it is up to date afterwards. */
  public boolean exists() {
    if (!upToDate && database.exists()) {
      int version = version();
      upToDate = version == VERSION;
      if (version > 0) {
        prepare();
      }
    }
    return upToDate;
  }

  /** Makes the schema if it is missing, and upgrades it if it is old. */
  public void prepare() {
    if (!upToDate) {
      int version = version();
      if (version == 0) {
        new Migrations(database, name).apply();
      } else if (version < VERSION) {
        new Migrations(database, name).upgrade();
        noteDeletion();
      }
      upToDate = true;
    }
  }

  /** Closes the connections. After writing or upgrading, a database file may be compacted. */
  public void close(boolean afterWriting) {
    connections.close(afterWriting, hasDeleted);
  }

  /** Records that results were removed, which may have left a database file mostly empty. */
  public void noteDeletion() {
    hasDeleted = true;
  }

  /** jOOQ on the connection, with the generated tables placed in this schema. */
  public DSLContext sql(Connection connection) {
    return Jooq.on(connection, dialect(), name);
  }

  /** Runs a query with plain JDBC. It finds nothing if the schema has not been made. */
  public <T> List<T> query(
      String doing, String sql, SqlFunction<ResultSet, T> reader, Object... values) {
    return exists()
        ? connections.use(doing, open -> Jdbc.query(open, sql, reader, values))
        : List.of();
  }

  /** The name as SQL reads it unquoted. It is pasted into statements, so nothing else passes. */
  private static String checkedName(String typed) {
    String name = typed.toLowerCase(Locale.ROOT);
    if (!name.matches("(?!pg_|information_schema$)[a-z_][a-z0-9_]{0,62}")) {
      throw badInput(
          "\"%s\" cannot be the schema. Use up to 63 letters a to z, digits and underscores,"
              + " beginning with a letter and not with pg_.",
          typed);
    }
    return name;
  }

  /** The last migration applied, or 0. Refuses a schema that a later release has written. */
  private int version() {
    return connections.use("reading schema " + name, this::readVersion);
  }

  private int readVersion(Connection connection) throws SQLException {
    dialect().checkVersion(connection);
    int version;
    try {
      String query = "select version from " + name + ".wildset_version";
      version = Jdbc.query(connection, query, row -> row.getInt(1)).get(0);
    } catch (SQLException e) {
      if (SqlErrors.isSyntaxError(e)) {
        throw badInput(e, "\"%s\" is a reserved word of SQL. Choose another --schema.", name);
      } else if (SqlErrors.isMissingSchema(e) || SqlErrors.isMissingTable(e)) {
        return 0;
      }
      throw e;
    }
    if (version > VERSION) {
      throw failed(
          "Schema %s is at version %d, but this Wildset knows only versions up to %d and will not"
              + " touch it. Upgrade Wildset.",
          name, version, VERSION);
    }
    return version;
  }
}
