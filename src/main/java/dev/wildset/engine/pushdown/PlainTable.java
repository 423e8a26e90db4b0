package dev.wildset.engine.pushdown;

import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * Recognises a source that is all of a real PostgreSQL table. Reading one runs none of the user's
 * code, so it can be done twice with the same result, and the catalog knows about how long it is.
 */
final class PlainTable {
  private PlainTable() {}

  /** The estimated number of rows, or 0 for any other source. The source must be in the store. */
  static long rows(Store store, Source source) {
    String table = source.get(Option.TABLE).orElse(null);
    if (table == null || source.has(Option.WHERE) || !store.database().isPostgres()) {
      return 0;
    }
    try (Connection connection = store.connect();
        PreparedStatement lookUp =
            connection.prepareStatement(
                "select greatest(reltuples, 0)::bigint from pg_catalog.pg_class where oid ="
                    + " to_regclass(?) and relkind in ('r', 'm') and not relrowsecurity")) {
      lookUp.setString(1, table);
      try (ResultSet found = lookUp.executeQuery()) {
        return found.next() ? found.getLong(1) : 0;
      }
    } catch (SQLException e) {
      // A name that SQL would need quotes for. Any other trouble shows when the table is read.
      return 0;
    }
  }
}
