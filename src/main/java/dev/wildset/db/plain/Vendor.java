package dev.wildset.db.plain;

import dev.wildset.core.Budget;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.db.SqlText;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;

/** What reading does differently on the databases that have no dialect. */
public enum Vendor {
  /** MySQL and MariaDB. */
  MYSQL,
  SQLITE,
  DUCKDB,
  SQL_SERVER,
  OTHER;

  /** The isolation level that SQL Server's drivers add to those of JDBC. */
  private static final int SQL_SERVER_SNAPSHOT = 4096;

  private static final int SQLITE_ERROR = 1;
  private static final int SQLITE_NOT_A_DATABASE = 26;

  /** In MySQL a backslash escapes a quote, names stand in backticks, and # starts a comment. */
  private static final Pattern MYSQL_QUOTED_OR_COMMENT =
      Pattern.compile(
          "(?s)'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`"
              + "|(?:#|--(?!\\S))[^\\n]*+|/\\*.*?\\*/");

  static Vendor of(String product) {
    return switch (product) {
      case "MySQL", "MariaDB" -> MYSQL;
      case "SQLite" -> SQLITE;
      case "DuckDB" -> DUCKDB;
      case "Microsoft SQL Server" -> SQL_SERVER;
      default -> OTHER;
    };
  }

  /** The database's own words, without the number of the connection or a copy of the query. */
  static String reason(SQLException failure) {
    return SqlErrors.reason(failure).replaceAll("^\\(conn=-?\\d+\\) | LINE \\d+:.*", "");
  }

  /** Begins a transaction that reads from one snapshot, and is read-only where that can be said. */
  void begin(Connection connection, Budget budget) throws SQLException {
    switch (this) {
      case MYSQL -> {
        execute(connection, "set transaction isolation level repeatable read");
        execute(connection, "start transaction with consistent snapshot, read only");
      }
      case SQLITE -> connection.setAutoCommit(false);
      case DUCKDB -> execute(connection, "begin transaction read only");
      case SQL_SERVER, OTHER -> beginByJdbc(connection, budget);
    }
  }

  /** Ends what {@link #begin} began. */
  void end(Connection connection) throws SQLException {
    if (connection.getAutoCommit()) {
      execute(connection, "rollback");
    } else {
      connection.rollback();
      connection.setAutoCommit(true);
    }
  }

  /** As {@link SqlText#maskQuotesAndComments}, by this database's rules. */
  public String mask(String sql) {
    return this == MYSQL
        ? SqlText.mask(sql, MYSQL_QUOTED_OR_COMMENT)
        : SqlText.maskQuotesAndComments(sql);
  }

  /** Whether {@code limit} may follow a query. Not every driver tells its server of a limit. */
  boolean hasLimitClause() {
    return this == MYSQL || this == SQLITE || this == DUCKDB;
  }

  /** Whether a failure that has no SQLSTATE is the fault of what the user asked for. */
  boolean isMistake(SQLException failure) {
    return switch (this) {
      case SQLITE ->
          failure.getErrorCode() == SQLITE_ERROR || failure.getErrorCode() == SQLITE_NOT_A_DATABASE;
      case DUCKDB -> reason(failure).matches(".*(Parser|Binder|Catalog|Conversion) Error.*");
      default -> SqlErrors.state(failure).matches("42.*|S00.*");
    };
  }

  private void beginByJdbc(Connection connection, Budget budget) throws SQLException {
    int level = snapshotLevel(connection);
    if (level == Connection.TRANSACTION_NONE) {
      budget.warn(
          "The source's database offers no snapshot, so a change made while it is read may be seen"
              + " in part."
              + (this == SQL_SERVER ? " Set ALLOW_SNAPSHOT_ISOLATION ON for the database." : ""));
    } else {
      connection.setTransactionIsolation(level);
    }
    try {
      connection.setReadOnly(true);
    } catch (SQLException notSupported) {
      // It is only a hint. Nothing but a SELECT is sent, and the transaction is rolled back.
    }
    if (connection.getMetaData().supportsTransactions()) {
      connection.setAutoCommit(false);
    }
  }

  private int snapshotLevel(Connection connection) throws SQLException {
    if (this == SQL_SERVER) {
      // Its other levels that repeat a read would lock every row against writers.
      String query = "select snapshot_isolation_state from sys.databases where name = db_name()";
      boolean isAllowed = Jdbc.query(connection, query, row -> row.getInt(1)).contains(1);
      return isAllowed ? SQL_SERVER_SNAPSHOT : Connection.TRANSACTION_NONE;
    }
    for (int level :
        new int[] {Connection.TRANSACTION_REPEATABLE_READ, Connection.TRANSACTION_SERIALIZABLE}) {
      if (connection.getMetaData().supportsTransactionIsolationLevel(level)) {
        return level;
      }
    }
    return Connection.TRANSACTION_NONE;
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
