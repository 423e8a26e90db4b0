package dev.wildset.engine.pushdown;

import static dev.wildset.engine.pushdown.WorkColumns.ITEM;
import static dev.wildset.engine.pushdown.WorkColumns.PIECE;
import static dev.wildset.engine.pushdown.WorkColumns.TIDS;
import static org.jooq.impl.DSL.select;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Passes the tid-lists of the frequent items through Java, a piece at a time. One pass serves any
 * number of faces, and counts far faster than SQL. Only {@code auto} may use it.
 */
final class StreamingCounter implements ExtensionCounter {
  /** The tallies of a pass may take one in this many bytes of the heap. */
  private static final int TALLIES_IN_HEAP = 16;

  /** The same for the pieces that are kept, packed, from one pass to the next. */
  private static final int PIECES_IN_HEAP = 7;

  /** Hears of a transaction that holds a face. Calls never overlap. */
  @FunctionalInterface
  interface Visitor {
    void holds(int face, SetFamily piece, int transaction);
  }

  private final WorkTables workTables;
  private final TidListTable layout;
  private final Segment segment;
  private final FrequentItems frequent;
  private final Map<Integer, PackedTidLists> kept = new ConcurrentHashMap<>();
  private final AtomicLong room;

  StreamingCounter(WorkTables workTables, TidListTable layout, FrequentItems frequent) {
    this.workTables = workTables;
    this.layout = layout;
    this.segment = layout.segment();
    this.frequent = frequent;
    room = new AtomicLong(workTables.spareHeap() / PIECES_IN_HEAP);
  }

  /** Each question of a pass needs a tally for every item. */
  @Override
  public double cost(Question question) {
    return (double) Integer.BYTES * frequent.universe() * TALLIES_IN_HEAP / workTables.spareHeap();
  }

  @Override
  public synchronized List<FrequentExtensions> count(List<Question> questions) {
    List<ItemSet> faces = questions.stream().map(Question::face).toList();
    int[][] tallies = new int[faces.size()][frequent.universe()];
    scan(
        faces,
        () -> true,
        (face, piece, transaction) -> {
          int[] tally = tallies[face];
          for (int at = piece.start(transaction); at < piece.end(transaction); at++) {
            tally[piece.itemAt(at)]++;
          }
        });
    ItemSet all = ItemSet.range(frequent.universe());
    List<FrequentExtensions> found = new ArrayList<>();
    for (int face = 0; face < faces.size(); face++) {
      int[] tally = tallies[face];
      ItemSet items = all.filter(item -> tally[item] >= frequent.minCount()).minus(faces.get(face));
      found.add(new FrequentExtensions(items, items.stream().map(item -> tally[item]).toArray()));
    }
    return found;
  }

  /**
   * Visits, for each face, the transactions that hold it. Passes take turns, since each uses all
   * connections and has a piece in memory for each.
   *
   * @param isWanted asked before each piece, so that the caller can give up
   */
  synchronized void scan(List<ItemSet> faces, BooleanSupplier isWanted, Visitor visitor) {
    Object turn = new Object();
    workTables.inParallel(
        segment.pieces(),
        piece -> {
          if (isWanted.getAsBoolean()) {
            SetFamily lists = lists(piece);
            SetFamily transactions = lists.transpose();
            synchronized (turn) {
              for (int face = 0; face < faces.size(); face++) {
                visit(face, faces.get(face), lists, transactions, visitor);
              }
            }
          }
        });
  }

  /** Every transaction, in order. */
  SetFamily all() {
    SetFamily.Builder all =
        new SetFamily.Builder(frequent.transactions(), (int) frequent.occurrences());
    for (int piece = 0; piece < segment.pieces(); piece++) {
      for (ItemSet transaction : lists(piece).transpose().asList()) {
        transaction.stream().forEach(all::addItem);
        all.endSet();
      }
    }
    return all.build(frequent.universe());
  }

  @Override
  public void close() {
    kept.clear();
  }

  private SetFamily lists(int piece) {
    workTables.statements().check();
    PackedTidLists lists = kept.get(piece);
    if (lists == null) {
      lists = fetch(piece);
      if (room.addAndGet(-lists.bytes()) >= 0) {
        kept.put(piece, lists);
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

  private static void visit(
      int number, ItemSet face, SetFamily lists, SetFamily transactions, Visitor visitor) {
    if (face.isEmpty()) {
      for (int transaction = 0; transaction < transactions.size(); transaction++) {
        visitor.holds(number, transactions, transaction);
      }
      return;
    }
    int rarest = FrequentItems.rarest(face);
    for (int at = lists.start(rarest); at < lists.end(rarest); at++) {
      if (holdsTheRest(transactions, lists.itemAt(at), face)) {
        visitor.holds(number, transactions, lists.itemAt(at));
      }
    }
  }

  /** The transaction is known to hold the face's last item, which ends every search here. */
  private static boolean holdsTheRest(SetFamily transactions, int transaction, ItemSet face) {
    int at = transactions.start(transaction);
    for (int i = 0; i < face.size() - 1; i++) {
      while (transactions.itemAt(at) < face.get(i)) {
        at++;
      }
      if (transactions.itemAt(at) != face.get(i)) {
        return false;
      }
    }
    return true;
  }
}
