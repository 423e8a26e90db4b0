package dev.wildset.store.write;

import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.ResultSchema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;

/**
 * Chooses the tables that one run writes to. Its first rows go to those that all small results
 * share. Once it has written much to one, the rest goes to a partition that its segments share and
 * that can be dropped whole.
 */
final class Destinations {
  /** A little less than a full batch, so that all rows of a large result go to its partition. */
  private static final long MIN_PARTITION_BYTES = 900_000;

  private final ResultSchema schema;
  private final int firstRunId;
  private final Map<DataTable, Long> sharedBytes = new EnumMap<>(DataTable.class);
  private final Map<DataTable, String> partitions = new EnumMap<>(DataTable.class);

  Destinations(ResultSchema schema, int firstRunId) {
    this.schema = schema;
    this.firstRunId = firstRunId;
  }

  /** The name, without the schema, of the table that is to get this many more bytes. */
  synchronized String next(Connection connection, DataTable table, long bytes) throws SQLException {
    String shared = schema.storage().sharedTable(table.tableName());
    if (!partitions.containsKey(table)) {
      long total = sharedBytes.merge(table, bytes, Long::sum);
      // Asking costs a round trip, so it is done once for each further stretch of that size.
      if (total / MIN_PARTITION_BYTES > (total - bytes) / MIN_PARTITION_BYTES) {
        schema
            .storage()
            .createPartition(connection, shared, firstRunId, total)
            .ifPresent(name -> partitions.put(table, name));
      }
    }
    return partitions.getOrDefault(table, shared);
  }

  /** The partitions made so far. */
  synchronized Map<DataTable, String> partitions() {
    return new EnumMap<>(partitions);
  }
}
