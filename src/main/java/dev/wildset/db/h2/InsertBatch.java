package dev.wildset.db.h2;

import static dev.wildset.core.Failures.limit;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SortedNames;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.h2.engine.Constants;
import org.jspecify.annotations.Nullable;

/** Rows for H2, as one JDBC batch in one transaction. */
class InsertBatch implements Batch {
  /** A batch is full at this many values and array elements. Each is an object on the heap. */
  private static final int MAX_VALUES = 50_000;

  private final List<String> columns;
  private final List<@Nullable Object> values = new ArrayList<>();
  private int valueCount;

  InsertBatch(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public Batch row() {
    return this;
  }

  @Override
  public Batch nullValue() {
    return add(null, 1);
  }

  @Override
  public Batch integer(int value) {
    return add(value, 1);
  }

  @Override
  public Batch number(BigInteger value) {
    return add(new BigDecimal(value), 1);
  }

  @Override
  public Batch text(String value) {
    return add(value, 1 + value.length() / 32);
  }

  @Override
  public Batch binary(byte[] value, int length) {
    return add(Arrays.copyOf(value, length), 1 + length / 32);
  }

  @Override
  public Batch integers(int[] all, int from, int to) {
    return array(Arrays.stream(all, from, to).boxed().toArray());
  }

  @Override
  public Batch real(double value) {
    return add(value, 1);
  }

  @Override
  public Batch reals(double[] all) {
    return array(Arrays.stream(all).boxed().toArray());
  }

  @Override
  public Batch texts(String[] texts) {
    return array(texts);
  }

  @Override
  public Batch names(SortedNames names, int[] ranks) {
    String[] texts = new String[ranks.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = names.name(ranks[i]);
    }
    return array(texts);
  }

  @Override
  public Batch bits(byte[] bits) {
    throw new UnsupportedOperationException("H2 keeps no bitmaps.");
  }

  @Override
  public boolean isFull() {
    return valueCount >= MAX_VALUES;
  }

  @Override
  public int bytes() {
    return valueCount * Integer.BYTES;
  }

  @Override
  public void send(Connection connection, String table) throws SQLException {
    connection.setAutoCommit(false);
    try {
      insert(connection, table, values);
      connection.commit();
    } finally {
      H2Panic.closeIfBroken(connection);
      Jdbc.endTransaction(connection);
    }
  }

  int rows() {
    return values.size() / columns.size();
  }

  /** Inserts rows that are given as their values, one row after another. */
  void insert(Connection connection, String table, List<@Nullable Object> values)
      throws SQLException {
    String placeholders = String.join(", ", Collections.nCopies(columns.size(), "?"));
    String names = String.join(", ", columns);
    String insert = "insert into " + table + " (" + names + ") values (" + placeholders + ")";
    try (PreparedStatement statement = connection.prepareStatement(insert)) {
      for (int at = 0; at < values.size(); at += columns.size()) {
        for (int column = 0; column < columns.size(); column++) {
          statement.setObject(column + 1, values.get(at + column));
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  private Batch array(Object[] elements) {
    if (elements.length > Constants.MAX_ARRAY_CARDINALITY) {
      throw limit(
          "An itemset has %,d items, but an array of H2 holds %,d. Put the result in PostgreSQL.",
          elements.length, Constants.MAX_ARRAY_CARDINALITY);
    }
    return add(elements, 1 + elements.length);
  }

  private Batch add(@Nullable Object value, int size) {
    values.add(value);
    valueCount += size;
    return this;
  }
}
