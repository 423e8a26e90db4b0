package dev.wildset.pushdown;

import static dev.wildset.pushdown.Columns.ITEM;
import static dev.wildset.pushdown.Columns.ITEMS;
import static dev.wildset.pushdown.Columns.PIECE;
import static dev.wildset.pushdown.Columns.TID;
import static dev.wildset.pushdown.Columns.TIDS;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.selectDistinct;

import dev.wildset.facets.Complex.Question;
import dev.wildset.pushdown.WorkDialect.Unnested;
import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jooq.Select;
import org.jooq.Table;

/**
 * Streams transactions, cut to the frequent items, through Java. One pass serves any number of
 * faces, and counts an item some thirty times faster than SQL. Only {@code auto} may use it.
 */
final class Puller implements Counter {
  /** Fetching a transaction by its number costs about as much as scanning past this many. */
  private static final int SCANNED_PER_LOOKUP = 4;

  /** The tallies of a pass may take one in this many bytes of the heap. */
  private static final int TALLIES_IN_HEAP = 12;

  /** Items that are parsed before the lock is taken. */
  private static final int BLOCK = 1 << 16;

  /** Hears of a transaction that holds a face. Calls never overlap. */
  @FunctionalInterface
  interface Visitor {
    void holds(int face, SetFamily block, int transaction);
  }

  private final Workshop workshop;
  private final TidLists layout;
  private final FrequentItems frequent;
  private final Table<?> transactions;

  Puller(Workshop workshop, TidLists layout, FrequentItems frequent) {
    this.workshop = workshop;
    this.layout = layout;
    this.frequent = frequent;
    transactions = layout.transactions(frequent.universe());
  }

  /** Each question of a pass needs a tally for every item. */
  @Override
  public double cost(Question question) {
    return (double) Integer.BYTES * frequent.universe() * TALLIES_IN_HEAP / workshop.heap();
  }

  /** One call at a time, since a pass takes all connections anyway. */
  @Override
  public synchronized List<Extensions> count(List<Question> questions) {
    List<ItemSet> faces = questions.stream().map(Question::face).toList();
    int[][] tallies = new int[faces.size()][frequent.universe()];
    scan(
        faces,
        () -> true,
        (face, block, transaction) -> {
          int[] tally = tallies[face];
          for (int at = block.start(transaction); at < block.end(transaction); at++) {
            tally[block.itemAt(at)]++;
          }
        });
    ItemSet all = ItemSet.range(frequent.universe());
    List<Extensions> found = new ArrayList<>();
    for (int face = 0; face < faces.size(); face++) {
      int[] tally = tallies[face];
      ItemSet items = all.filter(item -> tally[item] >= frequent.minCount()).minus(faces.get(face));
      found.add(new Extensions(items, items.stream().map(item -> tally[item]).toArray()));
    }
    return found;
  }

  /**
   * Visits, for each face, the transactions that hold it and have any frequent item.
   *
   * @param isWanted asked before each piece, so that the caller can give up
   */
  void scan(List<ItemSet> faces, BooleanSupplier isWanted, Visitor visitor) {
    ItemSet keys = ItemSet.of(faces.stream().mapToInt(this::key).toArray());
    long holders =
        keys.stream()
            .mapToLong(key -> key == frequent.universe() ? Integer.MAX_VALUE : frequent.count(key))
            .sum();
    boolean looksUp = holders * SCANNED_PER_LOOKUP < frequent.transactions();
    Matcher matcher = new Matcher(faces, visitor);
    workshop.inParallel(
        layout.segment().pieces(),
        piece -> {
          if (isWanted.getAsBoolean()) {
            stream(looksUp ? holders(piece, keys) : everyone(piece), looksUp, matcher::match);
          }
        });
  }

  /** Every transaction, the empty ones last. */
  SetFamily all() {
    SetFamily.Builder all =
        new SetFamily.Builder(frequent.transactions(), (int) frequent.occurrences());
    int[] empty = {frequent.transactions()};
    scan(
        List.of(ItemSet.EMPTY),
        () -> true,
        (face, block, transaction) -> {
          block.get(transaction).stream().forEach(all::addItem);
          all.endSet();
          empty[0]--;
        });
    IntStream.range(0, empty[0]).forEach(transaction -> all.endSet());
    return all.build(frequent.universe());
  }

  @Override
  public void close() {
    workshop.drop(transactions);
  }

  /** The item under which a face is filed; for the empty one, one past the last. */
  private int key(ItemSet face) {
    return face.isEmpty() ? frequent.universe() : FrequentItems.rarest(face);
  }

  private Select<?> everyone(int piece) {
    int length = layout.segment().pieceLength();
    return select(ITEMS)
        .from(transactions)
        .where(TID.between(piece * length, piece * length + (length - 1)));
  }

  private Select<?> holders(int piece, ItemSet items) {
    Unnested<Integer> tids = workshop.dialect().unnest(layout.lists(), TIDS, "t");
    Table<?> wanted =
        selectDistinct(tids.member().as(TID))
            .from(tids.table())
            .where(PIECE.eq(piece), ITEM.in(items.stream().boxed().toList()), tids.exists())
            .asTable("wanted");
    Table<?> held = transactions.as("held");
    return select(ITEMS)
        .from(wanted)
        .leftJoin(held)
        .on(Columns.of(held, TID).eq(Columns.of(wanted, TID)));
  }

  private void stream(Select<?> query, boolean looksUp, Consumer<SetFamily> blocks) {
    class Reader {
      SetFamily.Builder block = new SetFamily.Builder();
      int items;

      void add(int item) {
        block.addItem(item);
        items++;
      }

      void flush() {
        blocks.accept(block.build(frequent.universe()));
        block = new SetFamily.Builder(BLOCK / 8, BLOCK + BLOCK / 8);
        items = 0;
      }
    }
    Reader reader = new Reader();
    workshop.statements().stream(
        looksUp ? "pulling the transactions of some items" : "pulling transactions",
        query,
        row -> {
          workshop.dialect().readArray(row, 1, reader::add);
          reader.block.endSet();
          if (reader.items >= BLOCK) {
            workshop.statements().check();
            reader.flush();
          }
        });
    reader.flush();
  }

  /** Finds the faces that a transaction holds, by way of their rarest items. */
  private final class Matcher {
    private final List<ItemSet> faces;
    private final Visitor visitor;
    private final SetFamily facesByKey;

    Matcher(List<ItemSet> faces, Visitor visitor) {
      this.faces = faces;
      this.visitor = visitor;
      List<ItemSet> keys = faces.stream().map(face -> ItemSet.of(key(face))).toList();
      facesByKey = SetFamily.of(frequent.universe() + 1, keys).transpose();
    }

    synchronized void match(SetFamily block) {
      for (int transaction = 0; transaction < block.size(); transaction++) {
        visit(frequent.universe(), block, transaction);
        for (int at = block.start(transaction); at < block.end(transaction); at++) {
          visit(block.itemAt(at), block, transaction);
        }
      }
    }

    private void visit(int key, SetFamily block, int transaction) {
      for (int filed = facesByKey.start(key); filed < facesByKey.end(key); filed++) {
        int face = facesByKey.itemAt(filed);
        if (holds(block, transaction, faces.get(face))) {
          visitor.holds(face, block, transaction);
        }
      }
    }

    /** The transaction is known to hold the face's last item, which ends every search here. */
    private boolean holds(SetFamily block, int transaction, ItemSet face) {
      int at = block.start(transaction);
      for (int i = 0; i < face.size() - 1; i++) {
        while (block.itemAt(at) < face.get(i)) {
          at++;
        }
        if (block.itemAt(at) != face.get(i)) {
          return false;
        }
      }
      return true;
    }
  }
}
