package dev.wildset.db.h2;

import static dev.wildset.core.Failures.limit;
import static dev.wildset.db.work.WorkColumns.LINES;
import static dev.wildset.db.work.WorkColumns.LINE_GROUP;
import static dev.wildset.db.work.WorkColumns.LINE_ID;
import static dev.wildset.db.work.WorkColumns.LINE_ITEM;
import static dev.wildset.db.work.WorkColumns.NAME;
import static dev.wildset.db.work.WorkColumns.NAMES;
import static dev.wildset.db.work.WorkColumns.QUESTION;
import static dev.wildset.db.work.WorkColumns.SEGMENT;
import static dev.wildset.db.work.WorkColumns.SOURCE_ID;
import static dev.wildset.db.work.WorkColumns.definitions;
import static org.jooq.impl.DSL.and;
import static org.jooq.impl.DSL.arrayAggDistinct;
import static org.jooq.impl.DSL.cardinality;
import static org.jooq.impl.DSL.coalesce;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.inline;
import static org.jooq.impl.DSL.insertInto;
import static org.jooq.impl.DSL.list;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.query;
import static org.jooq.impl.DSL.quotedName;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Heap;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.work.WorkDialect;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.QueryPart;
import org.jooq.Select;
import org.jooq.Table;

/**
 * Work tables on H2, which runs in our own heap. It keeps all groups of a query in memory unless an
 * index sorts them, so whatever is grouped is either indexed or small. The tables need no claim,
 * since H2 forgets temporary tables whenever it opens a file, and no statistics, since the outer
 * joins of {@link #unnest} fix the join order.
 */
final class H2WorkDialect implements WorkDialect {
  private static final int LONGEST_ARRAY = 65_536;

  /** H2's cache and unwritten pages were seen to take up to 50 MB. */
  private static final int LEAST_HEAP = 80 << 20;

  /** Ten times what one row takes in a group, to leave room for other connections and skew. */
  private static final int HEAP_PER_ROW = 2048;

  /** H2 does not survive a full heap, so a heap that is too small is refused at once. */
  @Override
  public long spareHeap(long heap) {
    long actual = Heap.bytes();
    if (actual < LEAST_HEAP) {
      throw limit(
          "A heap of %,d MB is too small to count support inside H2. Give Java more, as with"
              + " JAVA_OPTS=-Xmx256m.",
          actual >> 20);
    }
    return heap / 2;
  }

  @Override
  public List<Query> createTable(Table<?> table, List<Field<?>> columns) {
    QueryPart defined = definitions(columns, "varchar_casesensitive%s", "binary varying");
    return List.of(query("create cached global temporary table {0} ({1})", table, defined));
  }

  @Override
  public List<Query> gather(Table<?> lines, boolean isGrouped, Table<?> target) {
    List<Field<?>> key = isGrouped ? List.of(LINE_GROUP, LINE_ID) : List.of(LINE_ID);
    Table<?> gathered =
        select(
                (isGrouped ? LINE_GROUP : inline("")).as(SEGMENT),
                LINE_ID.as(SOURCE_ID),
                arrayAggDistinct(LINE_ITEM).filterWhere(LINE_ITEM.isNotNull()).as(NAMES),
                count().as(LINES))
            .from(lines)
            .where(LINE_ID.isNotNull())
            .groupBy(key)
            .orderBy(key)
            .asTable("gathered");
    return List.of(
        query("create index on {0} ({1})", lines, list(key)),
        insertInto(target)
            .select(select(position(), SEGMENT, SOURCE_ID, NAMES, LINES).from(gathered)),
        insertInto(target, List.of(LINES))
            .select(select(count()).from(lines).where(LINE_ID.isNull())));
  }

  @Override
  public List<Query> indexNames(Table<?> table) {
    return List.of(query("create index on {0} ({1})", table, NAME));
  }

  @Override
  public int rowsPerStatement() {
    return (int) Math.min(1_000_000, Heap.share(HEAP_PER_ROW));
  }

  @Override
  public long pieceLength(long meanItems, int bitmapChunk) {
    long fitting = rowsPerStatement() / Math.max(1, meanItems);
    return Long.highestOneBit(Math.max(128, Math.min(8192, fitting)));
  }

  /**
   * H2 cannot unnest a column, so each row is joined with a range of positions. The outer join
   * makes that range the inner loop, where the array's length is known.
   */
  @Override
  public <T> Unnested<T> unnest(Table<?> table, Field<T[]> array, String alias) {
    @SuppressWarnings("unchecked")
    Class<T> type = (Class<T>) array.getType().getComponentType();
    Field<Integer> index = field(name(alias).append(quotedName("X")), Integer.class);
    Table<?> range = table("system_range(1, {0}) {1}", inline(LONGEST_ARRAY), name(alias));
    return new Unnested<>(
        table.leftJoin(range).on(index.le(coalesce(cardinality(array), 0))),
        field("{0}[{1}]", type, array, index),
        index.isNotNull());
  }

  /** H2 would check "= any" again for each row that it finds, by a walk through the array. */
  @Override
  public Table<?> joinAny(
      Table<?> table, Field<Integer[]> keys, Table<?> other, Field<Integer> key) {
    Unnested<Integer> each = unnest(table, keys, "k");
    return each.table().join(other).on(key.eq(each.member()));
  }

  @Override
  public Select<?> forEachQuestion(
      Table<?> asked, BiFunction<Table<?>, List<Field<?>>, Select<?>> query) {
    return query.apply(asked, List.of(QUESTION));
  }

  @Override
  public Field<Integer> position() {
    return field("rownum() - 1", Integer.class);
  }

  @Override
  public Field<?> codePoints(Field<String> text) {
    return field("stringtoutf8({0})", text);
  }

  @Override
  public Field<Integer[]> ascendingSet(Field<Integer> number) {
    return arrayAggDistinct(number).orderBy(number);
  }

  @Override
  public Field<Integer[]> array(ItemSet items) {
    return field("array" + Arrays.toString(items.toArray()), Integer[].class);
  }

  @Override
  public Condition containsAll(Field<Integer[]> array, Field<Integer[]> members, int longest) {
    return and(
        IntStream.rangeClosed(1, longest)
            .mapToObj(
                at ->
                    condition(
                        "array_contains({0}, {1}[least({2}, cardinality({1}))])",
                        array, members, inline(at)))
            .toList());
  }

  @Override
  public Field<byte[]> mask(ItemSet items, int universe) {
    return field("X'" + WorkDialect.hex(items, universe) + "'", byte[].class);
  }

  @Override
  public Field<Integer[]> masked(Field<Integer[]> array, Field<byte[]> mask) {
    return field(
        "array(select {0}[m.\"X\"] from system_range(1, {2}) m"
            + " where m.\"X\" <= cardinality({0}) and bitget({1}, {0}[m.\"X\"]))",
        Integer[].class, array, mask, inline(LONGEST_ARRAY));
  }

  @Override
  public void readArray(ResultSet row, int column, IntConsumer members) throws SQLException {
    for (Object member : (Object[]) row.getArray(column).getArray()) {
      members.accept((Integer) member);
    }
  }

  @Override
  public BitmapSql bitmaps() {
    return new BitmapSql(
        "X'80'",
        "rshift(cast({0} as binary({2})), {3})",
        "bit_or_agg({0})",
        "bit_and_agg({0})",
        "bitcount(bitand({0}, {1}))");
  }
}
