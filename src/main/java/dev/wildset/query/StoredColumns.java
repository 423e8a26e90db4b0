package dev.wildset.query;

import dev.wildset.core.LruCache;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.store.layout.StoredLayout;
import java.util.Arrays;
import java.util.BitSet;
import org.jooq.DSLContext;

/** The vertical layout of a result. An item's column is fetched when it is first needed. */
final class StoredColumns {
  private final DSLContext sql;
  private final int runId;
  private final int transactions;
  private final LruCache<Integer, Column> columns;

  /** The transactions of one item, as a list or a bitmap, whichever is smaller. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Column(int[] list, BitSet bitmap) {
    boolean isList() {
      return bitmap.isEmpty();
    }

    /** Keeps those of the first {@code size} transactions that have the item; returns how many. */
    int retain(int[] transactionIds, int size) {
      int kept = 0;
      int next = 0;
      for (int at = 0; at < size; at++) {
        while (next < list.length && list[next] < transactionIds[at]) {
          next++;
        }
        if (next < list.length
            ? list[next] == transactionIds[at]
            : bitmap.get(transactionIds[at])) {
          transactionIds[kept++] = transactionIds[at];
        }
      }
      return kept;
    }

    long bytes() {
      return 160 + 4L * list.length + bitmap.size() / Byte.SIZE;
    }
  }

  StoredColumns(DSLContext sql, int runId, int transactions, long cacheBytes) {
    this.sql = sql;
    this.runId = runId;
    this.transactions = transactions;
    columns = new LruCache<>(cacheBytes, (item, column) -> column.bytes());
  }

  /** The transactions that hold all the items. */
  BitSet holders(ItemSet set) {
    BitSet transactionIds = new BitSet(transactions);
    if (!set.isEmpty() && rarest(set).isList()) {
      Arrays.stream(holdersFromList(set)).forEach(transactionIds::set);
    } else {
      transactionIds.set(0, transactions);
      set.stream().forEach(item -> transactionIds.and(columns.get(item, this::load).bitmap()));
    }
    return transactionIds;
  }

  /** The size of {@link #holders}, without a bitmap of all transactions if an item is rare. */
  int count(ItemSet set) {
    return !set.isEmpty() && rarest(set).isList()
        ? holdersFromList(set).length
        : holders(set).cardinality();
  }

  /** For each item from {@code first} to {@code last}, how many of these transactions hold it. */
  int[] countEach(BitSet transactionIds, int first, int last) {
    int[] counts = new int[last - first + 1];
    StoredLayout.read(
        sql,
        runId,
        first,
        last,
        (piece, item) ->
            counts[item - first] += (int) Arrays.stream(piece).filter(transactionIds::get).count());
    return counts;
  }

  /** The column of the rarest item, which has the highest id. It is a list if any column is. */
  private Column rarest(ItemSet set) {
    return columns.get(set.get(set.size() - 1), this::load);
  }

  private int[] holdersFromList(ItemSet set) {
    int[] transactionIds = rarest(set).list().clone();
    int size = transactionIds.length;
    for (int at = set.size() - 2; at >= 0; at--) {
      size = columns.get(set.get(at), this::load).retain(transactionIds, size);
    }
    return Arrays.copyOf(transactionIds, size);
  }

  private Column load(int item) {
    BitSet bits = new BitSet(transactions);
    StoredLayout.read(
        sql, runId, item, item, (piece, id) -> Arrays.stream(piece).forEach(bits::set));
    return bits.cardinality() < transactions / Integer.SIZE
        ? new Column(bits.stream().toArray(), new BitSet(0))
        : new Column(new int[0], bits);
  }
}
