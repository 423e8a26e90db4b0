package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.BITS;
import static dev.wildset.db.work.WorkColumns.BLOCK;
import static dev.wildset.db.work.WorkColumns.CHUNK;
import static dev.wildset.db.work.WorkColumns.COUNT;
import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.NAME;
import static dev.wildset.db.work.WorkColumns.NAMES;
import static dev.wildset.db.work.WorkColumns.PIECE;
import static dev.wildset.db.work.WorkColumns.TID;
import static dev.wildset.db.work.WorkColumns.TIDS;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.inline;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.sum;

import dev.wildset.db.work.WorkColumns;
import dev.wildset.db.work.WorkDialect;
import dev.wildset.db.work.WorkDialect.BitmapSql;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import java.util.List;
import java.util.function.IntFunction;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/**
 * The vertical layout of one segment, and the tables that are derived from it. Items are ranked as
 * in memory: by descending count, then by name.
 *
 * <p>Each statement works on one piece of the transactions. That keeps each statement short and its
 * groups in memory, and lets several connections share it.
 */
final class TidListTable implements AutoCloseable {
  /** Setting a bit copies its bitmap, so bits go into short blocks first, and those into chunks. */
  private static final int BLOCK_BITS = 512;

  private final WorkTables workTables;
  private final WorkDialect dialect;
  private final Segment segment;
  private final Table<?> items;
  private final Table<?> lists;

  TidListTable(WorkTables workTables, Segment segment) {
    this.workTables = workTables;
    this.dialect = workTables.dialect();
    this.segment = segment;
    Table<?> byName = listByName();
    items = rank(byName);
    lists = workTables.create("lists", List.of(ITEM, PIECE, TIDS));
    Table<?> named = byName.as("named");
    Table<?> ranked = items.as("ranked");
    Condition sameName = WorkColumns.of(named, NAME).eq(WorkColumns.of(ranked, NAME));
    insert(
        "numbering the tid-lists",
        lists,
        select(ITEM, PIECE, TIDS).from(named).leftJoin(ranked).on(sameName));
    workTables.drop(byName);
    workTables.index(lists, List.of(ITEM), List.of(PIECE, ITEM));
  }

  Segment segment() {
    return segment;
  }

  /** A row of {@code ITEM}, {@code NAME} and {@code COUNT} for each item. */
  Table<?> items() {
    return items;
  }

  /** A row of {@code ITEM}, {@code PIECE} and ascending {@code TIDS} where the item occurs. */
  Table<?> lists() {
    return lists;
  }

  /**
   * The {@code ITEM}, {@code CHUNK} and {@code BITS} of one piece, for the first items. A chunk in
   * which an item never occurs has no row.
   *
   * @param width bits in a chunk; it must divide the length of a piece, unless there is only one
   *     piece
   */
  Table<?> bitmaps(int piece, int universe, int width) {
    assert segment.pieceLength() % width == 0 || segment.pieces() <= 1;
    Unnested<Integer> tids = dialect.unnest(lists, TIDS, "t");
    int blockWidth = Math.min(width, BLOCK_BITS);
    Field<Integer> offset = tids.member().mod(blockWidth);
    Field<Integer> start = tids.member().minus(offset);
    Field<Object> block = shiftedUnion(field(dialect.bitmaps().firstBit()), blockWidth, offset);
    Table<?> blocks =
        select(ITEM, start.as(TID), block.as(BLOCK))
            .from(tids.table())
            .where(PIECE.eq(piece), ITEM.lt(universe), tids.exists())
            .groupBy(ITEM, start)
            .asTable("blocks");
    Field<Object> bits = shiftedUnion(BLOCK, width, TID.mod(width));
    return select(ITEM, TID.div(width).as(CHUNK), bits.as(BITS))
        .from(blocks)
        .groupBy(ITEM, TID.div(width))
        .asTable("chunks");
  }

  /** Runs a statement for each piece. */
  void eachPiece(String purpose, IntFunction<Query> statement) {
    workTables.inParallel(
        segment.pieces(),
        piece -> {
          workTables.statements().execute(purpose, List.of(statement.apply(piece)));
          workTables.budget().progress((piece + 1.0) / segment.pieces());
        });
  }

  /** Inserts the rows of a query for each piece. */
  void fill(String purpose, Table<?> table, IntFunction<Select<?>> rows) {
    eachPiece(purpose, piece -> insertInto(table).select(rows.apply(piece)));
  }

  @Override
  public void close() {
    workTables.drop(lists);
    workTables.drop(items);
  }

  private Table<?> listByName() {
    Table<?> table = workTables.create("named_lists", List.of(NAME, PIECE, TIDS));
    Unnested<String> names = dialect.unnest(segment.table(), NAMES, "n");
    fill(
        "building tid-lists",
        table,
        piece ->
            select(names.member(), inline(piece), dialect.ascendingSet(segment.tid()))
                .from(names.table())
                .where(segment.piece(piece), names.exists())
                .groupBy(names.member()));
    workTables.statements().execute("indexing names", dialect.indexNames(table));
    workTables.index(table);
    return table;
  }

  private Table<?> rank(Table<?> byName) {
    Table<?> table = workTables.create("items", List.of(ITEM, NAME, COUNT));
    Field<?> count = sum(cardinality(TIDS)).as(COUNT);
    Table<?> counted = select(NAME, count).from(byName).groupBy(NAME).asTable("counted");
    Select<?> ordered =
        select(NAME, COUNT).from(counted).orderBy(COUNT.desc(), dialect.codePoints(NAME));
    insert(
        "ranking items",
        table,
        select(dialect.position(), NAME, COUNT).from(ordered.asTable("ordered")));
    workTables.statements().execute("indexing names", dialect.indexNames(table));
    workTables.index(table, List.of(ITEM));
    return table;
  }

  private Field<Object> shiftedUnion(Field<Object> bits, int width, Field<Integer> places) {
    BitmapSql sql = dialect.bitmaps();
    return field(sql.union(), field(sql.shift(), bits, inline(width), inline(width / 8), places));
  }

  private void insert(String purpose, Table<?> table, Select<?> rows) {
    workTables.statements().execute(purpose, List.of(insertInto(table).select(rows)));
  }
}
