package dev.wildset.db.h2;

import dev.wildset.db.Jdbc;
import dev.wildset.db.TableGuard;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.h2.api.ErrorCode;

/**
 * An H2 snapshot hides {@code truncate}, but not that a name has come to mean another table, as it
 * does after a rename, or after {@code alter table} has copied the rows. H2 does not say which
 * tables a query has read, so all are watched. Only an administrator may see their ids.
 */
final class H2TableGuard implements TableGuard {
  private static final String IDS =
      """
      select table_schema || '.' || table_name, db_object_id('TABLE', table_schema, table_name)
      from information_schema.tables
      where table_type = 'BASE TABLE' and lower(table_schema) <> 'information_schema'
      """;

  private Map<String, Integer> idsBefore = Map.of();

  @Override
  public boolean prepare(Connection connection) throws SQLException {
    idsBefore = ids(connection);
    return true;
  }

  @Override
  public List<String> changedTables(Connection connection) throws SQLException {
    return ids(connection).entrySet().stream()
        .filter(now -> !now.getValue().equals(idsBefore.getOrDefault(now.getKey(), now.getValue())))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static Map<String, Integer> ids(Connection connection) throws SQLException {
    Map<String, Integer> ids = new HashMap<>();
    try {
      Jdbc.query(connection, IDS, row -> Map.entry(row.getString(1), row.getInt(2)))
          .forEach(table -> ids.put(table.getKey(), table.getValue()));
    } catch (SQLException e) {
      if (e.getErrorCode() != ErrorCode.ADMIN_RIGHTS_REQUIRED) {
        throw e;
      }
    }
    return ids;
  }
}
