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
import static dev.wildset.db.work.WorkColumns.TRANSACTION_COLUMNS;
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
import static org.jooq.impl.DSL.sql;
import static org.jooq.impl.DSL.table;

import dev.wildset.core.Heap;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.work.DirectGathering;
import dev.wildset.db.work.WorkDialect;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Query;
import org.jooq.Select;
import org.jooq.Table;

/**
 * Work tables on H2, which runs in our own heap. It keeps all groups of a query in memory unless an
 * index sorts them, so whatever is grouped is either indexed or small.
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
  public String preamble() {
    return "";
  }

  @Override
  public void claim(Connection connection, long token) {
    // No run drops the tables of another, so they need no claim.
  }

  @Override
  public void dropAbandoned(Connection connection, String schema) {
    // H2 forgets temporary tables whenever it opens a file.
  }

  @Override
  public List<Query> createTable(Table<?> table, List<Field<?>> columns) {
    return List.of(
        query(
            "create cached global temporary table {0} ({1})",
            table, list(columns.stream().map(c -> sql("{0} " + type(c), c)).toList())));
  }

  /** No statistics are needed, since the outer joins of {@link #unnest} fix the join order. */
  @Override
  public List<Query> analyze(Table<?> table) {
    return List.of();
  }

  @Override
  public Optional<DirectGathering> directGathering() {
    return Optional.empty();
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
        insertInto(target, TRANSACTION_COLUMNS)
            .select(select(List.of(position(), SEGMENT, SOURCE_ID, NAMES, LINES)).from(gathered)),
        insertInto(target, List.of(LINES))
            .select(select(count()).from(lines).where(LINE_ID.isNull())));
  }

  @Override
  public List<Query> indexNames(Table<?> table) {
    return List.of(query("create index on {0} ({1})", table, NAME));
  }

  @Override
  public String indexJoins() {
    return "";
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
  public Field<Object> firstBit() {
    return field("X'80'");
  }

  @Override
  public Field<Object> shift(Field<Object> bits, int width, Field<Integer> places) {
    return field("rshift(cast({0} as binary({1})), {2})", bits, inline(width / Byte.SIZE), places);
  }

  @Override
  public Field<Object> union(Field<Object> bits) {
    return field("bit_or_agg({0})", bits);
  }

  @Override
  public Field<Object> intersection(Field<Object> bits) {
    return field("bit_and_agg({0})", bits);
  }

  @Override
  public Field<Integer> andCount(Field<Object> some, Field<Object> others) {
    return field("bitcount(bitand({0}, {1}))", Integer.class, some, others);
  }

  private static String type(Field<?> column) {
    return switch (column.getType().getSimpleName()) {
      case "Integer" -> "integer";
      case "Integer[]" -> "integer array";
      case "Long" -> "bigint";
      case "String" -> "varchar_casesensitive";
      case "String[]" -> "varchar_casesensitive array";
      default -> "binary varying";
    };
  }
}
