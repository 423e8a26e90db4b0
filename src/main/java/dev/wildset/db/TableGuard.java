package dev.wildset.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * Protects the reading of one source from statements that a snapshot does not hide, such as {@code
 * truncate} and {@code alter table}. It serves every attempt to read that source.
 */
public interface TableGuard {
  /** For a database whose snapshots need no help. */
  TableGuard NONE = connection -> List.of();

  /**
   * The tables that the connection has read, and that are no longer what they were when its
   * snapshot was taken. What was read from them may never have been committed. From any thread.
   */
  List<String> changedTables(Connection connection) throws SQLException;

  /**
   * Prepares an attempt, in a transaction that ends before the snapshot begins.
   *
   * @return false if earlier attempts have used up the time that the session may wait for locks
   */
  default boolean prepare(Connection connection) throws SQLException {
    return true;
  }

  /**
   * Comes first in the snapshot's transaction. From then on, the transaction fails rather than wait
   * long for a lock.
   */
  default void lock(Statement statement) throws SQLException {}

  /**
   * Of the tables that {@link #changedTables} last saw, those whose policies limit the relation.
   */
  default List<String> restrictedTables(Statement statement, String relation) throws SQLException {
    return List.of();
  }
}
