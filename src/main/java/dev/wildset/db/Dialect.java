package dev.wildset.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import javax.sql.DataSource;
import org.jooq.SQLDialect;
import org.jspecify.annotations.Nullable;

/** All that the store does differently on the two databases. Table names come with their schema. */
public interface Dialect {
  /** Work that takes its own connections. */
  @FunctionalInterface
  interface Migration {
    void run(DataSource connections) throws SQLException;
  }

  /** The folder of its own migrations. */
  String name();

  SQLDialect jooq();

  /** Refuses a server that is too old. */
  void checkVersion(Connection connection) throws SQLException;

  /** Runs the work in the open transaction, made to read from one snapshot. */
  <T extends @Nullable Object> T inSnapshot(Connection connection, Connections.Work<T> work)
      throws SQLException;

  /** Gives the work its connections, while no other program migrates the schema. */
  void whileMigrating(Database database, String schema, Migration work) throws SQLException;

  /** Takes the job's lock, if it is free, until the open transaction ends. Call first in it. */
  boolean tryLock(Connection connection, String schema, String job) throws SQLException;

  /** Shows that the holder of a lock is alive. */
  void keepLock(Connection connection) throws SQLException;

  /** Commits a lock's transaction so that it survives a crash. */
  void commitLock(Connection connection, String schema, String job) throws SQLException;

  /** Tells listeners of a new result, when the transaction commits. */
  void announce(Connection connection, String schema, String job) throws SQLException;

  /** The time of day, by the server's clock if there is a server. */
  OffsetDateTime now(Connection connection) throws SQLException;

  /** An empty batch of rows for these columns. */
  Batch batch(String table, List<String> columns);

  /** Whether there are {@code stored_bitmap} and {@code stored_indexed_facet}. */
  boolean hasIndexTypes();

  /** Tells the planner of a run that was just written. */
  void analyze(Connection connection, Collection<String> tables) throws SQLException;

  /** Makes the space of deleted rows usable again, without blocking anybody. */
  void reclaim(Connection connection, Collection<String> tables) throws SQLException;
}
