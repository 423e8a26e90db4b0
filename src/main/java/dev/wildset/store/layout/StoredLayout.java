package dev.wildset.store.layout;

import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_TID_LIST;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.generateSeries;
import static org.jooq.impl.DSL.select;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.db.Dialect.BitStrings;
import dev.wildset.db.Dialects;
import dev.wildset.input.Dataset;
import dev.wildset.input.ReadSummary;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.schema.DataTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jooq.Condition;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Record2;
import org.jooq.Result;
import org.jooq.ResultQuery;
import org.jooq.Select;
import org.jooq.Table;

/** Defines the format in which a result keeps its transactions, and reads it. */
public final class StoredLayout {
  /** The most transactions in a row of {@code stored_tid_list}. */
  public static final int PIECE = 65_536;

  /** The transactions that a row of {@code stored_bitmap} covers, from each byte's highest bit. */
  public static final int BITMAP_CHUNK = 8192;

  /** The transactions that a row of {@code stored_source_id} covers. */
  public static final int SOURCE_ID_CHUNK = 128;

  private static final int FETCH_SIZE = 64;

  private static final Table<?> BITMAPS =
      STORED_TID_LIST.rename(DataTable.BITMAP.tableName()).as("chunks");
  private static final Field<Integer> BITMAP_RUN = field("chunks.run_id", Integer.class);
  private static final Field<Integer> BITMAP_ITEM = field("chunks.item_id", Integer.class);
  private static final Field<Integer> CHUNK = field("chunks.chunk", Integer.class);
  private static final Field<?> BITS = field("chunks.bits");

  private StoredLayout() {}

  /** All transactions of a mined result, with the items numbered as they are stored. */
  public static SetFamily transactions(DSLContext sql, JobResult result) {
    int items = sql.fetchCount(STORED_ITEM, STORED_ITEM.RUN_ID.eq(result.runId()));
    SetFamily.Builder columns = new SetFamily.Builder("Use --engine tidlist.");
    int[] currentItem = {0};
    ObjIntConsumer<int[]> append =
        (piece, item) -> {
          for (; currentItem[0] < item; currentItem[0]++) {
            columns.endSet();
          }
          Arrays.stream(piece).forEach(columns::addItem);
        };
    read(sql, result.runId(), 0, items, append);
    for (; currentItem[0] < items; currentItem[0]++) {
      columns.endSet();
    }
    return columns.build(Objects.requireNonNull(result.transactions())).transpose();
  }

  /** Those transactions, with the names of the items that have at least this count. */
  public static Dataset dataset(DSLContext sql, JobResult result, int minCount) {
    Result<Record2<String, Integer>> items =
        sql.select(STORED_ITEM.ITEM, STORED_ITEM.COUNT)
            .from(STORED_ITEM)
            .where(STORED_ITEM.RUN_ID.eq(result.runId()), STORED_ITEM.COUNT.ge(minCount))
            .orderBy(STORED_ITEM.ITEM_ID)
            .fetch();
    List<String> names = items.map(Record2::value1);
    List<Integer> counts = items.map(Record2::value2);
    return new Dataset(transactions(sql, result), names, counts, List.of(), ReadSummary.of(""));
  }

  /** Whether the private tables may be read. The reader role has only views and functions. */
  public static boolean isReadable(DSLContext sql) {
    return Dialects.of(sql.family())
        .selectPrivilegeCheck()
        .map(check -> sql.fetchValue(field(check, Boolean.class, sql.render(STORED_TID_LIST))))
        .orElse(true);
  }

  /**
   * Passes on the transactions of the items from {@code first} to {@code last}, a piece at a time
   * and with the item's id. The items ascend, and so do the transactions of each.
   */
  public static void read(
      DSLContext sql, int runId, int first, int last, ObjIntConsumer<int[]> sink) {
    // Bitmaps first: they are the commonest items, which have the lowest ids.
    BitStrings bitStrings = Dialects.of(sql.family()).bitStrings().orElse(null);
    if (bitStrings != null) {
      var chunks =
          sql.select(BITMAP_ITEM, CHUNK, field(bitStrings.toBytes(), byte[].class, BITS))
              .from(BITMAPS)
              .where(BITMAP_RUN.eq(runId), BITMAP_ITEM.between(first, last))
              .orderBy(BITMAP_ITEM, CHUNK);
      stream(chunks, row -> sink.accept(tidsIn(row.value2(), row.value3()), row.value1()));
    }
    var pieces =
        sql.select(STORED_TID_LIST.ITEM_ID, STORED_TID_LIST.TIDS)
            .from(STORED_TID_LIST)
            .where(STORED_TID_LIST.RUN_ID.eq(runId), STORED_TID_LIST.ITEM_ID.between(first, last))
            .orderBy(STORED_TID_LIST.RUN_ID, STORED_TID_LIST.ITEM_ID, STORED_TID_LIST.PIECE);
    stream(
        pieces,
        row -> sink.accept(Arrays.stream(row.value2()).mapToInt(t -> t).toArray(), row.value1()));
  }

  /** A query for the order lines (tid as text, item name) in the bitmaps of the wanted items. */
  public static Select<Record> bitmapLines(BitStrings bitStrings, int runId, Condition wanted) {
    Field<Integer> bit = field("series.n", Integer.class);
    return select(List.of(CHUNK.times(BITMAP_CHUNK).plus(bit).cast(String.class), STORED_ITEM.ITEM))
        .from(STORED_ITEM, BITMAPS, generateSeries(0, BITMAP_CHUNK - 1).as("series", "n"))
        .where(wanted, BITMAP_RUN.eq(runId), BITMAP_ITEM.eq(STORED_ITEM.ITEM_ID))
        .and(condition(bitStrings.isSet(), BITS, bit));
  }

  private static <R extends Record> void stream(ResultQuery<R> query, Consumer<R> sink) {
    try (Cursor<R> rows = query.fetchSize(FETCH_SIZE).fetchLazy()) {
      rows.forEach(sink);
    }
  }

  private static int[] tidsIn(int chunk, byte[] bits) {
    int[] found = new int[bits.length * Byte.SIZE];
    int size = 0;
    for (int at = 0; at < found.length; at++) {
      if ((bits[at >> 3] & 0x80 >> (at & 7)) != 0) {
        found[size++] = chunk * found.length + at;
      }
    }
    return Arrays.copyOf(found, size);
  }
}
