package dev.wildset.db;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.SQLException;

/** Rows on their way to one table. Each value fills the next column. */
public interface Batch {
  /** Begins a row. */
  Batch row();

  Batch nullValue();

  Batch integer(int value);

  Batch real(double value);

  Batch number(BigInteger value);

  Batch text(String value);

  /** A binary string of the first {@code length} bytes. */
  Batch binary(byte[] value, int length);

  Batch integers(int[] values, int from, int to);

  Batch reals(double[] values);

  Batch texts(String[] values);

  /** An array of the names that have these ranks. */
  Batch names(SortedNames names, int[] ranks);

  /** A bit string, which begins with the highest bit of the first byte. */
  Batch bits(byte[] bits);

  /** Whether the batch is large enough to be sent. */
  boolean isFull();

  /** Roughly how many bytes the rows take. */
  int bytes();

  /**
   * Writes the rows to a table, given with its schema, and commits them unless the caller has begun
   * a transaction. H2 commits even then, and returns to autocommit mode. The commit need not be on
   * the disk until a later one is.
   */
  void send(Connection connection, String table) throws SQLException;
}
