package dev.wildset.db;

import dev.wildset.db.work.WorkDialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jooq.SQLDialect;

/**
 * The entry point to all that is special to one database. Its own methods serve the storing of
 * results, and table names come with their schema. The defaults suit a database with no such need.
 */
public interface Dialect {
  /** An ability that only some databases have. */
  enum Feature {
    /** A rollback undoes {@code create} and {@code alter}. */
    TRANSACTIONAL_DDL,
    /** The schema has functions, such as {@code support_count}, beside its views. */
    FUNCTIONS,
    /** An index can find the arrays that hold a given member. */
    ARRAY_INDEXES,
    /** A view can quickly pick members of an array by position, so rows need not repeat names. */
    POSITIONAL_FORMAT
  }

  /**
   * How SQL reads a bit string, as jOOQ templates in which {@code {0}} is the string.
   *
   * @param toBytes its bytes, of which the first has the first bit as its highest
   * @param isSet whether the bit at position {@code {1}}, counted from 0, is set
   */
  record BitStrings(String toBytes, String isSet) {}

  /** The database's name in JDBC's metadata. In lower case it names its folder of migrations. */
  String productName();

  /** Reads a URL, unless it is for another database. */
  Optional<Address> address(String url, Passwords passwords);

  /** How a user's tables are read. */
  SourceDialect source();

  SQLDialect jooq();

  boolean has(Feature feature);

  /** Refuses a server that is too old. */
  default void checkVersion(Connection connection) throws SQLException {}

  /** Makes the session hand over this query's first rows before it has found the last. */
  default void streamResults(Connection connection, String sql) throws SQLException {}

  /** Shuts down a database that a failure has left unsafe to use. Call before any rollback. */
  default void closeIfBroken(Connection connection) {}

  /**
   * Whether the database may run inside this process. It is then open only while a connection is,
   * and must be written by one connection at a time, since a second can hang when the disk fills.
   */
  boolean isEmbedded();

  /** Its bit strings, if it has that type. */
  Optional<BitStrings> bitStrings();

  /** A condition that the user may select from the table whose name is the text {@code {0}}. */
  Optional<String> selectPrivilegeCheck();

  /** Gives the work its connections, while no other program migrates the schema. */
  void whileMigrating(Database database, String schema, SqlConsumer<DataSource> work)
      throws SQLException;

  /** The role that owns the schema, if the session has logged in as another. */
  default Optional<String> otherOwner(Connection connection, String schema) throws SQLException {
    return Optional.empty();
  }

  /** Takes the job's lock, if it is free, until the open transaction ends. It must come first. */
  boolean tryLock(Connection connection, String schema, String job) throws SQLException;

  /** Shows that the holder of a lock is alive. */
  default void renewLock(Connection connection) throws SQLException {}

  /** Commits a lock's transaction so that it survives a crash. */
  void commitLock(Connection connection, String schema, String job) throws SQLException;

  /** Tells listeners of a new result, when the transaction commits. */
  default void notifyListeners(Connection connection, String schema, String job)
      throws SQLException {}

  /** The time of day, by the server's clock if there is a server. */
  OffsetDateTime now(Connection connection) throws SQLException;

  /** The SQL by which an engine counts support in work tables. */
  WorkDialect work();

  /** An empty batch of rows for these columns of any table. Results use {@link #storage}. */
  Batch batch(List<String> columns);

  /** How the rows of results are kept in this schema. */
  StorageDialect storage(String schema);

  /** The statement that gives the planner statistics of all columns of a table. */
  String analyzeStatement(String table);
}
