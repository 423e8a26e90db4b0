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

  /** Text, given as the first {@code length} bytes of its UTF-8. */
  Batch text(byte[] utf8, int length);

  Batch integers(int[] values, int from, int to);

  Batch reals(double[] values);

  Batch texts(String[] values);

  /** An array of the names that have these ranks. */
  Batch names(SortedNames names, int[] ranks);

  /** A bit string, which begins with the highest bit of the first byte. */
  Batch bits(byte[] bits);

  /** Whether the batch is large enough to be sent. */
  boolean isFull();

  /** Writes and commits the rows, given a connection in autocommit mode. */
  void send(Connection connection) throws SQLException;
}
