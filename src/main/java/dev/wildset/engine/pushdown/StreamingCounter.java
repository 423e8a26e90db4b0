package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.ITEM;
import static dev.wildset.db.work.WorkColumns.PIECE;
import static dev.wildset.db.work.WorkColumns.TIDS;
import static org.jooq.impl.DSL.select;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.projection.TransactionScanner;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Passes the tid-lists of the frequent items through Java, a piece at a time. One pass serves any
 * number of faces, and counts far faster than SQL. Only {@code auto} may use it, since the
 * transactions leave the database.
 */
final class StreamingCounter implements ExtensionCounter, TransactionScanner {
  /** The counts of one pass may take the heap divided by this. */
  private static final int COUNTS_HEAP_DIVISOR = 16;

  /** The pieces that are cached between passes may take the heap divided by this. */
  private static final int CACHE_HEAP_DIVISOR = 7;

  private final WorkTables workTables;
  private final TidListTable layout;
  private final Segment segment;
  private final FrequentItems frequent;
  private final Map<Integer, PackedTidLists> cache = new ConcurrentHashMap<>();
  private final AtomicLong cacheRoom;

  StreamingCounter(WorkTables workTables, TidListTable layout, FrequentItems frequent) {
    this.workTables = workTables;
    this.layout = layout;
    this.segment = layout.segment();
    this.frequent = frequent;
    cacheRoom = new AtomicLong(workTables.spareHeap() / CACHE_HEAP_DIVISOR);
  }

  /** Each question of a pass needs a count for every item. */
  @Override
  public double cost(Question question) {
    double bytes = (double) Integer.BYTES * frequent.universe();
    return bytes * COUNTS_HEAP_DIVISOR / workTables.spareHeap();
  }

  @Override
  public synchronized Map<ItemSet, FrequentExtensions> count(List<Question> questions) {
    List<ItemSet> faces = questions.stream().map(Question::face).toList();
    int[][] countsByFace = new int[faces.size()][frequent.universe()];
    scan(
        faces,
        () -> true,
        (face, piece, transaction) -> {
          int[] counts = countsByFace[face];
          for (int at = piece.start(transaction); at < piece.end(transaction); at++) {
            counts[piece.itemAt(at)]++;
          }
        });
    ItemSet all = ItemSet.range(frequent.universe());
    Map<ItemSet, FrequentExtensions> found = new HashMap<>();
    for (int face = 0; face < faces.size(); face++) {
      int[] counts = countsByFace[face];
      ItemSet items =
          all.filter(item -> counts[item] >= frequent.minCount()).minus(faces.get(face));
      int[] kept = items.stream().map(item -> counts[item]).toArray();
      found.put(faces.get(face), new FrequentExtensions(items, kept, null));
    }
    return found;
  }

  /** Only one pass runs at a time, since each uses all connections and has a piece for each. */
  @Override
  public synchronized void scan(List<ItemSet> faces, BooleanSupplier isWanted, Visitor visitor) {
    Object visitorLock = new Object();
    workTables.inParallel(
        segment.pieces(),
        piece -> {
          if (isWanted.getAsBoolean()) {
            SetFamily lists = lists(piece);
            SetFamily transactions = lists.transpose();
            synchronized (visitorLock) {
              TransactionScanner.visit(faces, lists, transactions, visitor);
            }
          }
        });
  }

  /** Every transaction, in order. */
  SetFamily all() {
    SetFamily.Builder all =
        new SetFamily.Builder(frequent.transactions(), Math.toIntExact(frequent.occurrences()));
    for (int piece = 0; piece < segment.pieces(); piece++) {
      all.addAll(lists(piece).transpose());
    }
    return all.build(frequent.universe());
  }

  private SetFamily lists(int piece) {
    workTables.statements().check();
    PackedTidLists lists = cache.get(piece);
    if (lists == null) {
      lists = fetch(piece);
      if (cacheRoom.addAndGet(-lists.bytes()) >= 0) {
        cache.put(piece, lists);
      }
    }
    return lists.unpack(segment.length(piece));
  }

  private PackedTidLists fetch(int piece) {
    PackedTidLists lists = new PackedTidLists(piece * segment.pieceLength());
    workTables.statements().stream(
        "pulling tid-lists",
        select(ITEM, TIDS)
            .from(layout.lists())
            .where(PIECE.eq(piece), ITEM.lt(frequent.universe()))
            .orderBy(PIECE, ITEM),
        row -> {
          lists.skipTo(row.getInt(1));
          workTables.dialect().readArray(row, 2, lists::add);
        });
    lists.finish(frequent.universe());
    return lists;
  }
}
