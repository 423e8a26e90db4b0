package dev.wildset.engine.pushdown;

import dev.wildset.core.sets.ItemSet;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/** What PostgreSQL and H2 spell differently. Every statement is built from these and jOOQ. */
interface WorkDialect {
  /**
   * A table with a row for each member of an array.
   *
   * @param exists must be in the query's {@code where}
   */
  record Unnested<T>(Table<?> table, Field<T> member, Condition exists) {}

  /** What is left of the heap for pulled data; refuses one that the database itself would fill. */
  long spareHeap(long heap);

  /** Statements to send before each other one, whose effect ends with the transaction. */
  String preamble();

  /**
   * Marks the work tables with this token as in use, for as long as the connection's transaction
   * stays open.
   */
  void claim(Connection connection, long token) throws SQLException;

  /** Drops the schema's work tables that nobody claims. */
  void dropAbandoned(Connection connection, String schema) throws SQLException;

  /** Creates a table that need not survive a crash. */
  List<Query> createTable(Table<?> table, List<Field<?>> columns);

  /** Readies a filled table for the planner. */
  List<Query> analyze(Table<?> table);

  /** Whether a query's lines can be gathered into baskets without copying them to a table first. */
  boolean gathersFromQueries();

  /** The lines of a user's query, read so that the query can change nothing. */
  Table<?> readOnly(Table<?> lines);

  /**
   * Fills a table of {@link TransactionTable#COLUMNS} with one row for each transaction, numbered
   * so that a segment's are adjacent. Lines without an id are counted in rows without a source id.
   */
  List<Query> gather(Table<?> lines, boolean isGrouped, Table<?> baskets);

  /** Indexes a table of names for grouping and joining by them, where that is of use. */
  List<Query> indexNames(Table<?> table);

  /** A further preamble that has tables joined in the order written, each by its index. */
  String indexJoins();

  /** How many rows one statement should work through. */
  int rowsPerStatement();

  /** How many transactions one statement should take, given their mean length. A power of two. */
  int pieceLength(long meanItems);

  /** Joins a table with the members of one of its arrays. */
  <T> Unnested<T> unnest(Table<?> table, Field<T[]> array, String alias);

  /** Joins each row with those rows of another table whose indexed key is in its array. */
  Table<?> joinAny(Table<?> table, Field<Integer[]> keys, Table<?> other, Field<Integer> key);

  /**
   * The rows of an aggregating query for each asked question, after the question's number.
   *
   * @param query builds it from a table to start the joins with, and the columns that must lead its
   *     select list and its grouping
   */
  Select<?> forEachQuestion(Table<?> asked, BiFunction<Table<?>, List<Field<?>>, Select<?>> query);

  /** The position of a row of an ordered subquery, from 0. */
  Field<Integer> position();

  /** A key that sorts text by code point. */
  Field<?> codePoints(Field<String> text);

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

  /** A short bitmap in which only the first bit is set. */
  Field<Object> firstBit();

  /** The bitmap padded with zeros to a width that is a multiple of 8, and moved towards its end. */
  Field<Object> shift(Field<Object> bits, int width, Field<Integer> places);

  /** The aggregate of the bits that any bitmap has. */
  Field<Object> union(Field<Object> bits);

  /** The aggregate of the bits that all bitmaps have. */
  Field<Object> intersection(Field<Object> bits);

  /** The number of bits that two bitmaps share. */
  Field<Integer> andCount(Field<Object> some, Field<Object> others);

  /** The bytes of a mask in hexadecimal. Both databases count from a byte's lowest bit. */
  static String hex(ItemSet items, int universe) {
    byte[] bytes = new byte[universe / Byte.SIZE + 1];
    items.stream().forEach(item -> bytes[item / Byte.SIZE] |= (byte) (1 << item % Byte.SIZE));
    return HexFormat.of().formatHex(bytes);
  }
}
