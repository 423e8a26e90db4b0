package dev.wildset.db;

import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Where a database is, and how to log in to it. */
public interface Address {
  /** Makes one attempt to connect. A missing file is made only if {@code create}. */
  Connection connect(boolean create) throws SQLException;

  /** False only for a file that has not been made. */
  default boolean exists() {
    return true;
  }

  /** Whether somebody else manages the connections. */
  default boolean isPooled() {
    return false;
  }

  /** Names the database, without a password. */
  String url();

  /** How another process can log in, if it can. */
  default Optional<Login> login() {
    return Optional.empty();
  }

  /** Whole sentences on settings that have not had their effect. Connecting can add to them. */
  default List<String> warnings() {
    return List.of();
  }

  /** How long to retry a connection that is refused for a temporary reason. */
  default Duration defaultRetryTime() {
    return Duration.ofSeconds(5);
  }

  /** Frees the disk space of deleted rows, given the last connection just before it is closed. */
  default void compactIfWasteful(Connection last, boolean afterDeleting) {}

  /** Says why {@link #connect} failed. */
  WildsetException explain(SQLException refusal);
}
