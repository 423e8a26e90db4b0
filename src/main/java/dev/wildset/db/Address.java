package dev.wildset.db;

import dev.wildset.error.WildsetException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** Where a database is, and how to get in. */
public interface Address {
  /** Tries once. A file that is missing is made only if {@code create}. */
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

  /** How long to go on trying by default, while a fault may pass. */
  default Duration patience() {
    return Duration.ofSeconds(5);
  }

  /** Gives back the room of what was deleted, given a connection that is about to be closed. */
  default void tidy(Connection last) {}

  /** Says why {@link #connect} failed. */
  WildsetException explain(SQLException refusal);
}
