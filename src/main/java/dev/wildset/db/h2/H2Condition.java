package dev.wildset.db.h2;

import dev.wildset.db.Jdbc;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.h2.Driver;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;

/** Evaluates a SQL condition for values that are in no table, in an empty database of its own. */
public final class H2Condition implements AutoCloseable {
  private final Connection connection;
  private final PreparedStatement query;

  /** Prepares a condition in which {@code ?1}, {@code ?2} and so on stand for the values. */
  public H2Condition(String condition) throws SQLException {
    Properties login = new Properties();
    login.setProperty("user", "reader");
    connection = Driver.load().connect("jdbc:h2:mem:;DB_CLOSE_ON_EXIT=FALSE", login);
    try {
      // H2's functions that touch files or other databases are for administrators.
      Jdbc.execute(connection, "alter user reader admin false");
      String sql = "select 1 where (" + condition + "\n)";
      requireOneStatement(sql);
      query = connection.prepareStatement(sql);
    } catch (SQLException e) {
      close();
      throw e;
    }
  }

  /** Whether {@code parsedatetime} met a text that does not fit its pattern. */
  public static boolean isUnparsedDate(SQLException e) {
    return e.getErrorCode() == ErrorCode.PARSE_ERROR_1;
  }

  /** Through JDBC, H2 would also run what follows a semicolon. Its own parser refuses that. */
  private void requireOneStatement(String sql) throws SQLException {
    try {
      ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).prepare(sql);
    } catch (DbException e) {
      throw DbException.toSQLException(e);
    }
  }

  /** Whether the condition is true, and neither false nor NULL. */
  public boolean holds(List<@Nullable Object> values) throws SQLException {
    for (int i = 0; i < values.size(); i++) {
      query.setObject(i + 1, values.get(i));
    }
    try (ResultSet rows = query.executeQuery()) {
      return rows.next();
    }
  }

  @Override
  public void close() {
    Jdbc.closeQuietly(connection);
  }
}
