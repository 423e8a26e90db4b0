package dev.wildset.db.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.Batch;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SortedNames;
import dev.wildset.db.SqlConsumer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.SQLException;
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
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final int INTEGER_OID = 23;
  private static final int TEXT_OID = 25;
  private static final int DOUBLE_OID = 701;

  /** A numeric is written in digits of this base. */
  private static final int BASE = 10_000;

  private static final int DECIMALS_PER_DIGIT = 4;

  private final List<String> columns;
  private ByteBuffer bytes = ByteBuffer.allocate(MESSAGE_BYTES).put(HEADER);

  CopyBatch(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public Batch row() {
    reserve(2).putShort((short) columns.size());
    return this;
  }

  @Override
  public Batch nullValue() {
    reserve(4).putInt(-1);
    return this;
  }

  @Override
  public Batch integer(int value) {
    reserve(8).putInt(4).putInt(value);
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
        bytes.putShort(at, (short) (rest % BASE));
      }
    } else {
      String decimals = value.toString();
      int at = beginNumber((decimals.length() + DECIMALS_PER_DIGIT - 1) / DECIMALS_PER_DIGIT);
      for (int end = decimals.length(); end > 0; end -= DECIMALS_PER_DIGIT) {
        at -= 2;
        int start = Math.max(0, end - DECIMALS_PER_DIGIT);
        bytes.putShort(at, (short) Integer.parseInt(decimals, start, end, 10));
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
    reserve(4 + length).putInt(length).put(value, 0, length);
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
    reserve(12).putInt(8).putDouble(value);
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
    int length = 0;
    for (int rank : ranks) {
      length += Integer.BYTES + names.utf8(rank).length;
    }
    // This is the hottest loop of a write, so it fills the buffer's array directly.
    byte[] array = reserve(length).array();
    int at = bytes.position();
    for (int rank : ranks) {
      byte[] utf8 = names.utf8(rank);
      INTS.set(array, at, utf8.length);
      System.arraycopy(utf8, 0, array, at + Integer.BYTES, utf8.length);
      at += Integer.BYTES + utf8.length;
    }
    bytes.position(at);
    return endArray(start);
  }

  @Override
  public Batch bits(byte[] bits) {
    reserve(8 + bits.length).putInt(4 + bits.length).putInt(bits.length * Byte.SIZE).put(bits);
    return this;
  }

  @Override
  public boolean isFull() {
    return bytes.position() > FULL_BYTES - MESSAGE_BYTES;
  }

  @Override
  public int bytes() {
    return bytes.position();
  }

  @Override
  public void send(Connection connection, String table) throws SQLException {
    reserve(2).putShort((short) -1);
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
      for (int at = 0; at < bytes.position(); at += MESSAGE_BYTES) {
        copy.writeToCopy(bytes.array(), at, Math.min(MESSAGE_BYTES, bytes.position() - at));
      }
      copy.endCopy();
    } catch (SQLException e) {
      // Any later statement would wait for ever on a COPY left open, and a pool cannot see it.
      connection.abort(Runnable::run);
      throw e;
    }
  }

  /** Writes all but the digits, and returns the position after them. */
  private int beginNumber(int digits) {
    reserve(12 + 2 * digits).putInt(8 + 2 * digits).putShort((short) digits);
    bytes.putShort((short) Math.max(0, digits - 1)).putInt(0);
    return bytes.position(bytes.position() + 2 * digits).position();
  }

  /** Writes the header: length in bytes, one dimension, no NULLs, type, size and first index. */
  private int beginArray(int type, int size) {
    int start = reserve(24).position();
    bytes.putInt(0).putInt(1).putInt(0).putInt(type).putInt(size).putInt(1);
    return start;
  }

  private Batch endArray(int start) {
    bytes.putInt(start, bytes.position() - start - 4);
    return this;
  }

  private ByteBuffer reserve(int needed) {
    if (bytes.remaining() < needed) {
      int capacity = Math.max(2 * bytes.capacity(), bytes.position() + needed);
      bytes = ByteBuffer.allocate(Math.max(capacity, FULL_BYTES)).put(bytes.flip());
    }
    return bytes;
  }
}
