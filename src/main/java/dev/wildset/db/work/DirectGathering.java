package dev.wildset.db.work;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jooq.Query;
import org.jooq.Table;

/** Gathers order lines into transactions straight from a user's query, without copying them. */
public interface DirectGathering {
  /**
   * The catalog's estimate of a plain table's rows, or 0 for anything else, such as a view. Reading
   * a plain table runs none of the user's code, so several scans of it see the same rows.
   */
  long estimateRows(Connection connection, String table) throws SQLException;

  /** The statements that make a transaction see the snapshot that another one has exported. */
  String joinSnapshot(String id);

  /** Wraps a user's query so that it cannot change anything. */
  Table<?> readOnly(Table<?> lines);

  /** Creates the sequence from which concurrent calls of {@link #share} number transactions. */
  Query createSequence(Table<?> target);

  /** Gathers one of several equal shares of the transactions of a source without segments. */
  List<Query> share(Table<?> lines, int share, int shares, Table<?> target);
}
