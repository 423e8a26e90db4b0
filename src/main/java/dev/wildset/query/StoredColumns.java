package dev.wildset.query;

import dev.wildset.core.Heap;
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
  private final LruCache<Integer, Column> columns =
      new LruCache<>(Heap.share(8), (item, column) -> column.bytes());

  /** The transactions of one item: in the list if that is the smaller form, else in the bitmap. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Column(int[] list, BitSet bitmap) {
    boolean isList() {
      return bitmap.isEmpty();
    }

    /** Moves to the front those of {@code held[0..size)} that have the item, and counts them. */
    int retain(int[] held, int size) {
      int kept = 0;
      int next = 0;
      for (int at = 0; at < size; at++) {
        while (next < list.length && list[next] < held[at]) {
          next++;
        }
        if (next < list.length ? list[next] == held[at] : bitmap.get(held[at])) {
          held[kept++] = held[at];
        }
      }
      return kept;
    }

    long bytes() {
      return 160 + 4L * list.length + bitmap.size() / Byte.SIZE;
    }
  }

  StoredColumns(DSLContext sql, int runId, int transactions) {
    this.sql = sql;
    this.runId = runId;
    this.transactions = transactions;
  }

  /** The transactions that hold all the items. */
  BitSet holders(ItemSet set) {
    BitSet held = new BitSet(transactions);
    if (!set.isEmpty() && rarest(set).isList()) {
      Arrays.stream(fewHolders(set)).forEach(held::set);
    } else {
      held.set(0, transactions);
      set.stream().forEach(item -> held.and(columns.get(item, this::load).bitmap()));
    }
    return held;
  }

  /** The size of {@link #holders}, without a bitmap of all transactions if an item is rare. */
  int count(ItemSet set) {
    return !set.isEmpty() && rarest(set).isList()
        ? fewHolders(set).length
        : holders(set).cardinality();
  }

  /** For each item from {@code first} to {@code last}, how many of these transactions hold it. */
  int[] countEach(BitSet held, int first, int last) {
    int[] counts = new int[last - first + 1];
    StoredLayout.read(
        sql,
        runId,
        first,
        last,
        (piece, item) ->
            counts[item - first] += (int) Arrays.stream(piece).filter(held::get).count());
    return counts;
  }

  /** Ids go by descending count, so if any column of the set is a list, this one is. */
  private Column rarest(ItemSet set) {
    return columns.get(set.get(set.size() - 1), this::load);
  }

  private int[] fewHolders(ItemSet set) {
    int[] held = rarest(set).list().clone();
    int size = held.length;
    for (int at = set.size() - 2; at >= 0; at--) {
      size = columns.get(set.get(at), this::load).retain(held, size);
    }
    return Arrays.copyOf(held, size);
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
