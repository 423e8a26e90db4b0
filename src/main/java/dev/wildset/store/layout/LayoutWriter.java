package dev.wildset.store.layout;

import static dev.wildset.store.layout.StoredLayout.BITMAP_CHUNK;
import static dev.wildset.store.layout.StoredLayout.PIECE;
import static dev.wildset.store.layout.StoredLayout.SOURCE_ID_CHUNK;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.db.Batch;
import dev.wildset.input.Dataset;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Writes a dataset as a {@link StoredLayout}. */
public final class LayoutWriter {
  /** Bounds the memory of one pass. A large dataset is instead done in about four passes. */
  private static final int OCCURRENCES_PER_PASS = 4 << 20;

  private final TableWriter tables;
  private final boolean hasBitmaps;

  public LayoutWriter(TableWriter tables) {
    this.tables = tables;
    hasBitmaps = tables.dialect().bitStrings().isPresent();
  }

  /**
   * The count from which an item is kept as a bitmap, if the database has bit strings. A bitmap is
   * far quicker to intersect, and at this density is about as large as the order lines that it
   * stands for. This is not in {@link StoredLayout}, because loading that class starts jOOQ.
   */
  public static int bitmapFrom(int transactions) {
    return Math.max(32, (int) ((transactions + 255L) / 256));
  }

  /** Writes the items, given in the order of their numbers. */
  public void writeItems(List<String> names, IntUnaryOperator counts, Map<String, String> labels) {
    for (int item = 0; item < names.size(); item++) {
      Batch row =
          tables
              .row(DataTable.ITEM)
              .integer(item)
              .integer(counts.applyAsInt(item))
              .text(names.get(item));
      String label = labels.get(names.get(item));
      if (label == null) {
        row.nullValue();
      } else {
        row.text(label);
      }
    }
  }

  /**
   * Writes a run of transactions, for a layout that is written in pieces and in any order.
   *
   * @param piece a number that ascends with {@code firstTid}, by 1 or more for each {@link
   *     StoredLayout#PIECE} transactions
   * @param firstTid a multiple of {@link StoredLayout#BITMAP_CHUNK}
   * @param commonItems how many items reach {@link #bitmapFrom} in all pieces together
   */
  public void writePiece(
      int piece, int firstTid, SetFamily transactions, List<String> ids, int commonItems) {
    assert firstTid % BITMAP_CHUNK == 0;
    SetFamily columns = transactions.transpose();
    int[] tids = new int[columns.occurrences()];
    Arrays.setAll(tids, at -> firstTid + columns.itemAt(at));
    for (int item = 0; item < columns.size(); item++) {
      if (hasBitmaps && item < commonItems) {
        writeBitmap(item, tids, columns.start(item), columns.end(item));
      } else {
        writeList(item, piece, tids, columns.start(item), columns.end(item));
      }
    }
    writeSourceIds(firstTid, ids);
  }

  public void write(Dataset dataset, Map<String, String> labels) {
    List<String> names = dataset.itemNames();
    writeItems(names, dataset::itemCount, labels);
    int perPass = Math.max(OCCURRENCES_PER_PASS, dataset.transactions().occurrences() / 4);
    int first = 0;
    while (first < names.size()) {
      int end = first;
      for (long taken = 0; end < names.size() && taken < perPass; end++) {
        taken += dataset.itemCount(end);
      }
      writeColumns(dataset, first, end);
      first = end;
    }
    writeSourceIds(0, dataset.transactionIds());
    tables.flush();
  }

  private void writeColumns(Dataset dataset, int first, int end) {
    SetFamily transactions = dataset.transactions();
    int[] next = new int[end - first + 1];
    for (int item = first; item < end; item++) {
      next[item - first + 1] = next[item - first] + dataset.itemCount(item);
    }
    int[] tids = new int[next[end - first]];
    for (int set = 0; set < transactions.size(); set++) {
      for (int at = transactions.start(set); at < transactions.end(set); at++) {
        int item = transactions.itemAt(at);
        if (item >= first && item < end) {
          tids[next[item - first]++] = set;
        }
      }
    }
    int bitmapFrom = bitmapFrom(transactions.size());
    for (int item = first; item < end; item++) {
      int to = next[item - first];
      int count = dataset.itemCount(item);
      if (hasBitmaps && count >= bitmapFrom) {
        writeBitmap(item, tids, to - count, to);
      } else {
        writeList(item, 0, tids, to - count, to);
      }
    }
  }

  private void writeList(int item, int firstPiece, int[] tids, int from, int to) {
    for (int at = from; at < to; at += Math.min(PIECE, to - at)) {
      Batch row =
          tables.row(DataTable.TID_LIST).integer(item).integer(firstPiece + (at - from) / PIECE);
      row.integers(tids, at, at + Math.min(PIECE, to - at));
    }
  }

  private void writeBitmap(int item, int[] tids, int from, int to) {
    int at = from;
    while (at < to) {
      int chunk = tids[at] / BITMAP_CHUNK;
      byte[] bits = new byte[BITMAP_CHUNK / Byte.SIZE];
      for (; at < to && tids[at] / BITMAP_CHUNK == chunk; at++) {
        bits[tids[at] % BITMAP_CHUNK >> 3] |= (byte) (0x80 >> (tids[at] & 7));
      }
      tables.row(DataTable.BITMAP).integer(item).integer(chunk).bits(bits);
    }
  }

  /** Leaves out a chunk whose ids are only the positions of its transactions, counted from 1. */
  private void writeSourceIds(int firstTid, List<String> ids) {
    for (int from = 0; from < ids.size(); from += SOURCE_ID_CHUNK) {
      String[] chunk = new String[Math.min(SOURCE_ID_CHUNK, ids.size() - from)];
      boolean arePositions = true;
      for (int i = 0; i < chunk.length; i++) {
        chunk[i] = ids.get(from + i);
        arePositions = arePositions && chunk[i].equals(Integer.toString(firstTid + from + i + 1));
      }
      if (!arePositions) {
        tables.row(DataTable.SOURCE_ID).integer((firstTid + from) / SOURCE_ID_CHUNK).texts(chunk);
      }
    }
  }
}
