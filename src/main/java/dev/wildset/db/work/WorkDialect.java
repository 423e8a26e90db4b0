package dev.wildset.db.work;

import dev.wildset.core.sets.ItemSet;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/**
 * The parts of the SQL on work tables that differ between PostgreSQL and H2. The defaults suit a
 * database with no such need.
 */
public interface WorkDialect {
  /**
   * A table with a row for each member of an array.
   *
   * @param exists a condition that the query must put in its {@code where}
   */
  record Unnested<T>(Table<?> table, Field<T> member, Condition exists) {}

  /**
   * The operations on bitmaps, as jOOQ templates.
   *
   * @param firstBit a short bitmap in which only the first bit is set
   * @param shift the bitmap {@code {0}}, padded with zeros to {@code {1}} bits or {@code {2}}
   *     bytes, and moved {@code {3}} places towards its end
   * @param union the aggregate of the bits that any bitmap has
   * @param intersection the aggregate of the bits that all bitmaps have
   * @param andCount the number of bits that two bitmaps share
   */
  record BitmapSql(
      String firstBit, String shift, String union, String intersection, String andCount) {}

  /** The bytes of this heap that the database leaves free. Throws if it would fill the heap. */
  default long spareHeap(long heap) {
    return heap;
  }

  /**
   * What to send before every statement: settings that last until the transaction ends, and a check
   * that fails if the claim with this token is lost.
   */
  default String preamble(long token) {
    return "";
  }

  /**
   * Marks the work tables with this token as in use, for as long as the connection's transaction
   * stays open.
   */
  default void claim(Connection connection, long token) throws SQLException {}

  /** A setting that makes the transaction fail rather than wait long for a lock. */
  default String yielding() {
    return "";
  }

  /**
   * Drops the schema's work tables that no running job has claimed.
   *
   * @param mayWait false if the run may hold locks on its source
   */
  default void dropAbandoned(Connection connection, String schema, boolean mayWait)
      throws SQLException {}

  /** Creates a table that need not survive a crash. */
  List<Query> createTable(Table<?> table, List<Field<?>> columns);

  /** Collects the planner's statistics on a filled table. */
  default List<Query> analyze(Table<?> table) {
    return List.of();
  }

  /** Empty if no other connection can share a source's snapshot, so its lines must be uploaded. */
  default Optional<DirectGathering> directGathering() {
    return Optional.empty();
  }

  /**
   * Fills a table of {@link WorkColumns#TRANSACTION_COLUMNS}, numbering the transactions of each
   * segment consecutively. Lines without an id are counted in rows whose source id is null.
   */
  List<Query> gather(Table<?> lines, boolean isGrouped, Table<?> target);

  /**
   * Indexes a table of names for grouping and joining by them, if the database gains from it.
   * PostgreSQL does both by hashing, and its B-tree cannot hold long names.
   */
  default List<Query> indexNames(Table<?> table) {
    return List.of();
  }

  /** Settings that make the planner join tables in the order written, each through its index. */
  default String indexJoins() {
    return "";
  }

  /** How many rows one statement should work through. */
  int rowsPerStatement();

  /**
   * How many transactions of this mean length one statement should take. It is a power of two, and
   * at least {@code bitmapChunk} if the database stores bitmaps with a result.
   */
  long pieceLength(long meanItems, int bitmapChunk);

  /** Joins a table with the members of one of its arrays. */
  <T> Unnested<T> unnest(Table<?> table, Field<T[]> array, String alias);

  /** Joins each row with those rows of another table whose indexed key is in its array. */
  Table<?> joinAny(Table<?> table, Field<Integer[]> keys, Table<?> other, Field<Integer> key);

  /**
   * Runs an aggregating query for each question. Each row starts with the question's number.
   *
   * @param query builds the query from a table to start the joins with, and the columns that must
   *     lead its select list and its grouping
   */
  Select<?> forEachQuestion(Table<?> asked, BiFunction<Table<?>, List<Field<?>>, Select<?>> query);

  /** The position of a row of an ordered subquery, from 0. */
  Field<Integer> position();

  /** A key that sorts text by code point. Text in the C collation is its own key. */
  default Field<?> codePoints(Field<String> text) {
    return text;
  }

  /** The aggregate that collects distinct numbers in ascending order. */
  Field<Integer[]> ascendingSet(Field<Integer> number);

  /** An array literal. */
  Field<Integer[]> array(ItemSet items);

  /** Whether an array holds every member of another, which has 1 to {@code longest} members. */
  Condition containsAll(Field<Integer[]> array, Field<Integer[]> members, int longest);

  /** A literal with a bit for each item of the universe, set for these. */
  Field<byte[]> mask(ItemSet items, int universe);

  /** The members of an array that are in a {@link #mask}. */
  Field<Integer[]> masked(Field<Integer[]> array, Field<byte[]> mask);

  /** Reads an array of numbers that are not negative. */
  void readArray(ResultSet row, int column, IntConsumer members) throws SQLException;

  BitmapSql bitmaps();

  /** The bytes of a mask in hexadecimal. Both databases count from a byte's lowest bit. */
  static String hex(ItemSet items, int universe) {
    byte[] bytes = new byte[universe / Byte.SIZE + 1];
    items.stream().forEach(item -> bytes[item / Byte.SIZE] |= (byte) (1 << item % Byte.SIZE));
    return HexFormat.of().formatHex(bytes);
  }
}
