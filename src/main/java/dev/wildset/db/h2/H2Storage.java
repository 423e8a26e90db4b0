package dev.wildset.db.h2;

import static dev.wildset.db.Jdbc.execute;
import static dev.wildset.db.Jdbc.query;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.StorageDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * Results in blocks, which the migration V7 describes. The views take their ids from {@code
 * stored_number}, so that table grows and shrinks with the largest result. Whoever changes it first
 * locks its number 0.
 */
record H2Storage(String schema) implements StorageDialect {
  /** The undo log holds each deleted row. This few are committed before it reaches the file. */
  private static final int ROWS_PER_DELETE = 64;

  private static final int NUMBERS_PER_DELETE = 10_000;

  @Override
  public Batch batch(List<String> columns) {
    return new ResultBatch(columns);
  }

  @Override
  public Batch blockBatch(List<String> columns) {
    return new BlockBatch(this, columns);
  }

  @Override
  public String selectRows(int runId, long firstId, long lastId) {
    return """
        select n as row_id, itemsets[#] as itemsets, required[#] as required,
          cardinality(required[#]) as required_size, optional[#] as optional, any_of[#] as any_of,
          group_nos[#] as group_nos, required[#] || optional[#] || coalesce(any_of[#], array[]) as items
        from %1$s.stored_number
        left join %1$s.stored_row_block on run_id = %2$s and block = (n - 1) / %5$s
        where n between %3$s and %4$s
        """
        .replace("#", "n - %5$s * block")
        .formatted(schema, runId, firstId, lastId, BLOCK_ROWS);
  }

  @Override
  public boolean delete(Connection connection, String table, String condition) throws SQLException {
    String delete = "delete from %s.%s where %s fetch first %s rows only";
    return Jdbc.repeatWhileFull(
        connection, delete.formatted(schema, table, condition, ROWS_PER_DELETE), ROWS_PER_DELETE);
  }

  /**
   * Keeps twice the numbers that are needed, so that results of changing size do not churn them.
   */
  @Override
  public void reclaimSpace(Connection connection, List<String> tables) throws SQLException {
    boolean more = true;
    while (more) {
      int before = lastNumber(connection);
      Jdbc.inTransaction(connection, this::removeSomeNumbers);
      more = lastNumber(connection) < before;
    }
  }

  @Override
  public Optional<String> upgradeProgress(Connection connection) throws SQLException {
    // Unlike a count, the estimate includes rows that are not yet committed.
    String share =
        """
        select 100 * %s * coalesce(sum(row_count_estimate), 0) / (
          select nullif(sum(facets + compressed_rows), 0) from %s.stored_run where age is not null)
        from information_schema.tables
        where lower(table_schema) = ? and lower(table_name) in ('stored_facet_block', 'stored_row_block')
        """
            .formatted(BLOCK_ROWS, schema);
    int percent = query(connection, share, row -> row.getInt(1), schema).get(0);
    return percent > 0 ? Optional.of(Math.min(99, percent) + "%") : Optional.empty();
  }

  /**
   * Adds the numbers that are missing up to this id, in an open transaction, after its block is
   * stored.
   */
  void extendNumbers(Connection connection, int lastId) throws SQLException {
    lockNumbers(connection);
    int last = lastNumber(connection);
    String numbers = schema + ".stored_number";
    if (last < lastId
        && !EmbeddedTable.write(
            connection, numbers, table -> table.addCommitted(last + 1, lastId))) {
      String insert = "insert into " + numbers + " direct select * from system_range(?, ?)";
      execute(connection, insert, last + 1, lastId);
    }
  }

  private void removeSomeNumbers(Connection connection) throws SQLException {
    lockNumbers(connection);
    int needed = Math.max(2 * room(connection, "row"), room(connection, "facet"));
    int last = lastNumber(connection);
    int first = Math.max(needed, last - NUMBERS_PER_DELETE) + 1;
    String numbers = schema + ".stored_number";
    if (first <= last
        && !EmbeddedTable.write(connection, numbers, table -> table.removeCommitted(first, last))) {
      execute(connection, "delete from " + numbers + " where n >= ?", first);
    }
  }

  /** The last id that the stored blocks of rows, or of facets, have room for. */
  private int room(Connection connection, String kind) throws SQLException {
    String blocks = "select coalesce(max(block), 0) + 1 from %s.stored_%s_block";
    return BLOCK_ROWS
        * query(connection, blocks.formatted(schema, kind), row -> row.getInt(1)).get(0);
  }

  private void lockNumbers(Connection connection) throws SQLException {
    execute(
        connection, "select n from " + schema + ".stored_number where n = 0 for update wait 60");
  }

  private int lastNumber(Connection connection) throws SQLException {
    return query(
            connection, "select max(n) from " + schema + ".stored_number", row -> row.getInt(1))
        .get(0);
  }
}
