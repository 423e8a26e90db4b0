package dev.wildset.db.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SortedNames;
import dev.wildset.db.SqlConsumer;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Rows in PostgreSQL's binary COPY format, which needs no escaping and no parsing. Each batch is a
 * whole COPY, because one left open during the search could time out or tie up a pooler.
 */
final class CopyBatch implements Batch {
  private static final int FULL_BYTES = 1 << 20;
  private static final int MESSAGE_BYTES = 64 << 10;
  private static final byte[] HEADER = "PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1);
  private static final int INTEGER_OID = 23;
  private static final int TEXT_OID = 25;
  private static final int DOUBLE_OID = 701;

  /** A numeric is written in digits of this base. */
  private static final int BASE = 10_000;

  private static final int DECIMALS_PER_DIGIT = 4;

  private final List<String> columns;

  /** A plain array, since a new JVM takes long to compile the methods of a ByteBuffer. */
  private byte[] bytes = Arrays.copyOf(HEADER, MESSAGE_BYTES);

  private int size = HEADER.length;

  CopyBatch(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public Batch row() {
    putShort(take(2), columns.size());
    return this;
  }

  @Override
  public Batch nullValue() {
    putInt(take(4), -1);
    return this;
  }

  @Override
  public Batch integer(int value) {
    putInt(field(4), value);
    return this;
  }

  @Override
  public Batch number(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      int digits = 0;
      for (long rest = value.longValue(); rest > 0; rest /= BASE) {
        digits++;
      }
      int at = beginNumber(digits);
      for (long rest = value.longValue(); rest > 0; rest /= BASE) {
        at -= 2;
        putShort(at, (int) (rest % BASE));
      }
    } else {
      String decimals = value.toString();
      int at = beginNumber((decimals.length() + DECIMALS_PER_DIGIT - 1) / DECIMALS_PER_DIGIT);
      for (int end = decimals.length(); end > 0; end -= DECIMALS_PER_DIGIT) {
        at -= 2;
        int start = Math.max(0, end - DECIMALS_PER_DIGIT);
        putShort(at, Integer.parseInt(decimals, start, end, 10));
      }
    }
    return this;
  }

  @Override
  public Batch text(String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    return binary(utf8, utf8.length);
  }

  @Override
  public Batch binary(byte[] value, int length) {
    int at = field(length);
    System.arraycopy(value, 0, bytes, at, length);
    return this;
  }

  @Override
  public Batch integers(int[] values, int from, int to) {
    int start = beginArray(INTEGER_OID, to - from);
    for (int i = from; i < to; i++) {
      integer(values[i]);
    }
    return endArray(start);
  }

  @Override
  public Batch real(double value) {
    long bits = Double.doubleToLongBits(value);
    int at = field(8);
    putInt(at, (int) (bits >>> 32));
    putInt(at + 4, (int) bits);
    return this;
  }

  @Override
  public Batch reals(double[] values) {
    int start = beginArray(DOUBLE_OID, values.length);
    for (double value : values) {
      real(value);
    }
    return endArray(start);
  }

  @Override
  public Batch texts(String[] values) {
    int start = beginArray(TEXT_OID, values.length);
    for (String value : values) {
      text(value);
    }
    return endArray(start);
  }

  @Override
  public Batch names(SortedNames names, int[] ranks) {
    int start = beginArray(TEXT_OID, ranks.length);
    for (int rank : ranks) {
      byte[] field = (byte[]) names.converted(rank, CopyBatch::asField);
      int at = take(field.length);
      System.arraycopy(field, 0, bytes, at, field.length);
    }
    return endArray(start);
  }

  @Override
  public Batch bits(byte[] bits) {
    int at = field(4 + bits.length);
    putInt(at, bits.length * Byte.SIZE);
    System.arraycopy(bits, 0, bytes, at + 4, bits.length);
    return this;
  }

  @Override
  public boolean isFull() {
    return size > FULL_BYTES - MESSAGE_BYTES;
  }

  @Override
  public int bytes() {
    return size;
  }

  @Override
  public void send(Connection connection, String table) throws SQLException {
    putShort(take(2), -1);
    String names = String.join(", ", columns);
    SqlConsumer<Connection> work =
        open -> {
          Jdbc.execute(open, "set local synchronous_commit = off");
          copy(open, "copy " + table + " (" + names + ") from stdin (format binary)");
        };
    if (connection.getAutoCommit()) {
      Jdbc.inTransaction(connection, work);
    } else {
      work.accept(connection);
    }
  }

  private void copy(Connection connection, String command) throws SQLException {
    CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(command);
    try {
      for (int at = 0; at < size; at += MESSAGE_BYTES) {
        copy.writeToCopy(bytes, at, Math.min(MESSAGE_BYTES, size - at));
      }
      copy.endCopy();
    } catch (SQLException e) {
      // Any later statement would wait for ever on a COPY left open, and a pool cannot see it.
      connection.abort(Runnable::run);
      throw e;
    }
  }

  private static byte[] asField(String name) {
    byte[] utf8 = name.getBytes(UTF_8);
    return ByteBuffer.allocate(4 + utf8.length).putInt(utf8.length).put(utf8).array();
  }

  /** Writes all but the digits, and returns the position after them. Sign and scale stay 0. */
  private int beginNumber(int digits) {
    int at = field(8 + 2 * digits);
    putShort(at, digits);
    putShort(at + 2, Math.max(0, digits - 1));
    return size;
  }

  /** Writes the header: length in bytes, one dimension, no NULLs, type, length and first index. */
  private int beginArray(int type, int length) {
    int start = take(24);
    putInt(start + 4, 1);
    putInt(start + 12, type);
    putInt(start + 16, length);
    putInt(start + 20, 1);
    return start;
  }

  private Batch endArray(int start) {
    putInt(start, size - start - 4);
    return this;
  }

  /** Begins a value of this many bytes, and returns where they go. */
  private int field(int length) {
    int at = take(4 + length);
    putInt(at, length);
    return at + 4;
  }

  /** Appends this many zeros, and returns where they start. It may replace the array. */
  private int take(int length) {
    size += length;
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size, Math.max(2 * bytes.length, FULL_BYTES)));
    }
    return size - length;
  }

  private void putInt(int at, int value) {
    putShort(at, value >>> 16);
    putShort(at + 2, value);
  }

  private void putShort(int at, int value) {
    bytes[at] = (byte) (value >>> 8);
    bytes[at + 1] = (byte) value;
  }
}
