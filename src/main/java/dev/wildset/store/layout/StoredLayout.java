package dev.wildset.store.layout;

import static dev.wildset.store.generated.Tables.STORED_ITEM;
import static dev.wildset.store.generated.Tables.STORED_TID_LIST;
import static org.jooq.impl.DSL.field;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.store.catalog.JobResult;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jooq.Cursor;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record2;
import org.jooq.Record3;
import org.jooq.SQLDialect;

/** The transactions that a result keeps, by item. The migrations describe the tables. */
public final class StoredLayout {
  /** The most transactions in a row of {@code stored_tid_list}. */
  public static final int PIECE = 65_536;

  /** The transactions that a row of {@code stored_bitmap} covers. */
  public static final int BITMAP_CHUNK = 8192;

  /** The transactions that a row of {@code stored_source_id} covers. */
  public static final int SOURCE_ID_CHUNK = 128;

  private static final int FETCH_SIZE = 64;

  private StoredLayout() {}

  /**
   * The count from which PostgreSQL keeps an item as a bitmap. A bitmap is far quicker to
   * intersect, and at this density takes about the room of the order lines it stands for.
   */
  public static int bitmapFrom(int transactions) {
    return Math.max(32, (int) ((transactions + 255L) / 256));
  }

  /** All transactions of a mined result, with the items numbered as they are stored. */
  public static SetFamily transactions(DSLContext sql, JobResult result) {
    int items = sql.fetchCount(STORED_ITEM, STORED_ITEM.RUN_ID.eq(result.runId()));
    SetFamily.Builder columns = new SetFamily.Builder("Use --engine tidlist.");
    int[] open = {0};
    read(
        sql,
        result.runId(),
        0,
        items,
        (piece, item) -> {
          for (; open[0] < item; open[0]++) {
            columns.endSet();
          }
          Arrays.stream(piece).forEach(columns::addItem);
        });
    for (; open[0] < items; open[0]++) {
      columns.endSet();
    }
    return columns.build(Objects.requireNonNull(result.transactions())).transpose();
  }

  /** Whether the private tables may be read. The reader role has only views and functions. */
  public static boolean isReadable(DSLContext sql) {
    return sql.family() != SQLDialect.POSTGRES
        || sql.fetchValue(
            field(
                "has_table_privilege({0}, 'select')", Boolean.class, sql.render(STORED_TID_LIST)));
  }

  /**
   * Passes on the transactions of the items from {@code first} to {@code last}, a piece at a time
   * and with the item's id. The items ascend, and so do the transactions of each.
   */
  public static void read(
      DSLContext sql, int runId, int first, int last, ObjIntConsumer<int[]> sink) {
    // Bitmaps first: they are the commonest items, which have the lowest ids.
    if (sql.family() == SQLDialect.POSTGRES) {
      readBitmaps(sql, runId, first, last, sink);
    }
    try (Cursor<Record2<Integer, Integer[]>> pieces =
        sql.select(STORED_TID_LIST.ITEM_ID, STORED_TID_LIST.TIDS)
            .from(STORED_TID_LIST)
            .where(STORED_TID_LIST.RUN_ID.eq(runId), STORED_TID_LIST.ITEM_ID.between(first, last))
            .orderBy(STORED_TID_LIST.RUN_ID, STORED_TID_LIST.ITEM_ID, STORED_TID_LIST.PIECE)
            .fetchSize(FETCH_SIZE)
            .fetchLazy()) {
      for (Record2<Integer, Integer[]> piece : pieces) {
        sink.accept(Arrays.stream(piece.value2()).mapToInt(t -> t).toArray(), piece.value1());
      }
    }
  }

  private static void readBitmaps(
      DSLContext sql, int runId, int first, int last, ObjIntConsumer<int[]> sink) {
    Field<Integer> item = field("item_id", Integer.class);
    Field<Integer> chunk = field("chunk", Integer.class);
    // The binary form is four bytes of length and then the bits, the first one highest.
    Field<byte[]> bits = field("substr(bit_send(bits), 5)", byte[].class);
    try (Cursor<Record3<Integer, Integer, byte[]>> chunks =
        sql.select(item, chunk, bits)
            .from(STORED_TID_LIST.rename("stored_bitmap"))
            .where(field("run_id", Integer.class).eq(runId), item.between(first, last))
            .orderBy(item, chunk)
            .fetchSize(FETCH_SIZE)
            .fetchLazy()) {
      for (Record3<Integer, Integer, byte[]> next : chunks) {
        sink.accept(transactions(next.value2(), next.value3()), next.value1());
      }
    }
  }

  private static int[] transactions(int chunk, byte[] bits) {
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
