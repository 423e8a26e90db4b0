package dev.wildset.db.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.h2.value.Value;

/** Rows for a table of results. They bypass SQL where H2 runs in this process. */
class ResultBatch extends InsertBatch {
  ResultBatch(List<String> columns) {
    super(columns);
  }

  @Override
  void insert(Connection connection, String table, List<Value> values) throws SQLException {
    if (!EmbeddedTable.write(connection, table, to -> to.add(columns(), values))) {
      super.insert(connection, table, values);
    }
  }
}
