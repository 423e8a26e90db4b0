package dev.wildset.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * How one database keeps the rows of results in a schema. Tables are named without the schema, and
 * connections come in autocommit mode. The defaults suit a database without partitions.
 */
public interface StorageDialect {
  /** The rows in a block, and from one mark of {@code stored_row_mark} to the next. */
  int BLOCK_ROWS = 64;

  /** The table that holds the rows of all results that have no partition of this one. */
  default String sharedTable(String table) {
    return table;
  }

  /** An empty batch of rows for a table of results, given all its columns. */
  Batch batch(List<String> columns);

  /**
   * An empty batch that packs each {@link #BLOCK_ROWS} rows into one row of arrays. The second
   * column is filled with an id that counts from 1, and stored as the number of the block.
   */
  default Batch blockBatch(List<String> columns) {
    throw new UnsupportedOperationException("This database keeps no blocks.");
  }

  /** Makes a table for the rest of a run's rows, if it is worth one after this many bytes. */
  default Optional<String> createPartition(
      Connection connection, String sharedTable, int runId, long bytes) throws SQLException {
    return Optional.empty();
  }

  /** Indexes such a table, which holds these results, and lets the views see it. */
  default void attachPartition(Connection connection, String partition, List<Integer> runIds)
      throws SQLException {}

  /** Gives such a table of facets its slowest index. It may run beside {@link #attachPartition}. */
  default void indexFacets(Connection connection, String partition) throws SQLException {}

  /** Drops such a table of a run that has failed, unless it is attached. */
  default void discardPartition(Connection connection, String partition) throws SQLException {}

  /**
   * Records in the open transaction that it writes this part of a result. False if the part has
   * been written, or its run has ended. Waits for another transaction that has claimed it.
   */
  default boolean claimPart(Connection connection, int runId, int part) throws SQLException {
    throw new UnsupportedOperationException("Only one process writes to this database.");
  }

  /** Drops the partitions that no view shows. False if a reader may still need one of them. */
  default boolean dropUnusedPartitions(Connection connection) throws SQLException {
    return true;
  }

  /**
   * A query for a result's rows from one id to another, with the columns row_id, itemsets,
   * required, required_size, optional, any_of and group_nos, and items, which holds all the row's
   * names at least. The groups {a, b} and {c, d} have any_of {a, b, c, d} and group_nos {1, 1, 2,
   * 2}.
   */
  String selectRows(int runId, long firstId, long lastId);

  /** Deletes the rows that meet a condition, in short statements. False if there were none. */
  boolean delete(Connection connection, String table, String condition) throws SQLException;

  /** Tells the planner how many rows each run has in these tables. */
  default void analyzeRunIds(Connection connection, List<String> tables) throws SQLException {}

  /** Makes the space of rows that were deleted usable again, without blocking anybody. */
  void reclaimSpace(Connection connection, List<String> tables) throws SQLException;

  /** How far another connection has got with converting the results, such as "40%". */
  Optional<String> upgradeProgress(Connection connection) throws SQLException;
}
