package dev.wildset.db.h2;

import static dev.wildset.core.Failures.limit;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SortedNames;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.h2.engine.Constants;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueDouble;
import org.h2.value.ValueInteger;
import org.h2.value.ValueNull;
import org.h2.value.ValueNumeric;
import org.h2.value.ValueVarbinary;
import org.h2.value.ValueVarchar;

/**
 * Rows for H2, as one JDBC batch in one transaction. They are kept as H2's own values, because the
 * driver takes longer to convert an array of Java than the database takes to insert it.
 */
class InsertBatch implements Batch {
  /**
   * A batch is full at this many values and array elements. Each is an object, which the collector
   * has to move while the batch waits.
   */
  private static final int MAX_VALUES = 20_000;

  private final List<String> columns;
  private final List<Value> values = new ArrayList<>();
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
    return add(ValueNull.INSTANCE, 1);
  }

  @Override
  public Batch integer(int value) {
    return add(ValueInteger.get(value), 1);
  }

  @Override
  public Batch number(BigInteger value) {
    return add(ValueNumeric.get(value), 1);
  }

  @Override
  public Batch text(String value) {
    return add(ValueVarchar.get(value), 1 + value.length() / 32);
  }

  @Override
  public Batch binary(byte[] value, int length) {
    return add(ValueVarbinary.getNoCopy(Arrays.copyOf(value, length)), 1 + length / 32);
  }

  @Override
  public Batch integers(int[] all, int from, int to) {
    Value[] members = new Value[to - from];
    for (int i = from; i < to; i++) {
      members[i - from] = ValueInteger.get(all[i]);
    }
    return array(TypeInfo.TYPE_INTEGER, members);
  }

  @Override
  public Batch real(double value) {
    return add(ValueDouble.get(value), 1);
  }

  @Override
  public Batch reals(double[] all) {
    return array(
        TypeInfo.TYPE_DOUBLE, Arrays.stream(all).mapToObj(ValueDouble::get).toArray(Value[]::new));
  }

  @Override
  public Batch texts(String[] texts) {
    return array(
        TypeInfo.TYPE_VARCHAR, Arrays.stream(texts).map(ValueVarchar::get).toArray(Value[]::new));
  }

  @Override
  public Batch names(SortedNames names, int[] ranks) {
    Value[] texts = new Value[ranks.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = (Value) names.converted(ranks[i], ValueVarchar::get);
    }
    return array(TypeInfo.TYPE_VARCHAR, texts);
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

  List<String> columns() {
    return columns;
  }

  int rows() {
    return values.size() / columns.size();
  }

  /** Inserts rows that are given as their values, one row after another. */
  void insert(Connection connection, String table, List<Value> values) throws SQLException {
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

  private Batch array(TypeInfo type, Value[] elements) {
    if (elements.length > Constants.MAX_ARRAY_CARDINALITY) {
      throw limit(
          "An itemset has %,d items, but an array of H2 holds %,d. Put the result in PostgreSQL.",
          elements.length, Constants.MAX_ARRAY_CARDINALITY);
    }
    return add(ValueArray.get(type, elements, null), 1 + elements.length);
  }

  private Batch add(Value value, int size) {
    values.add(value);
    valueCount += size;
    return this;
  }
}
