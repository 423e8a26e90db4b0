package dev.wildset.store;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;

/** The name and the version of the schema that holds the results. */
final class Schema {
  /** The last migration, which both databases share. */
  static final int VERSION = 6;

  private Schema() {}

  /** The name as SQL reads it unquoted. It is pasted into statements, so nothing else passes. */
  static String name(String typed) {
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
  static int version(Connection connection, String schema) throws SQLException {
    int version;
    try {
      String query = "select version from " + schema + ".wildset_version";
      version = Jdbc.query(connection, query, row -> row.getInt(1)).get(0);
    } catch (SQLException e) {
      if (SqlErrors.isSyntaxError(e)) {
        throw badInput(e, "\"%s\" is a reserved word of SQL. Choose another --schema.", schema);
      } else if (SqlErrors.isMissingSchema(e) || SqlErrors.isMissingTable(e)) {
        return 0;
      }
      throw e;
    }
    if (version > VERSION) {
      throw failed(
          "Schema %s is at version %d, but this Wildset knows only versions up to %d and will not"
              + " touch it. Upgrade Wildset.",
          schema, version, VERSION);
    }
    return version;
  }
}
