package dev.wildset.input.disk;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.input.DatasetBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The transactions of one segment in a temporary file, with the items ranked as in memory. They are
 * read in <em>pieces</em>: runs of consecutive transactions that take a small share of the heap.
 * Any number of threads may read.
 */
public final class DiskDataset implements AutoCloseable {
  /** Every piece but the last has a multiple of this many transactions. */
  public static final int PIECE_UNIT = 8192;

  /** A piece is full once its transactions and their items number the heap divided by this. */
  private static final int PIECE_HEAP_DIVISOR = 200;

  /** The bytes for each item of a piece, with the two copies that indexing or storing it makes. */
  private static final int BYTES_PER_OCCURRENCE = 12;

  private final KeyedRuns.Stream ids;
  private final List<String> names;
  private final int[] counts;
  private final List<Piece> pieces = new ArrayList<>();
  private final TemporaryFile file;
  private final Budget budget;

  /** At this position lie the starts of the piece's transactions, and after them the items. */
  private record Piece(long position, int transactions) {}

  DiskDataset(
      KeyedRuns.Stream ids,
      KeyedRuns.Stream transactions,
      List<String> allNames,
      long heap,
      Path folder,
      Budget budget) {
    this.ids = ids;
    this.budget = budget;
    int[] allCounts = count(transactions.read(), allNames.size());
    int[] byRank = DatasetBuilder.byRank(allNames, allCounts);
    names = Arrays.stream(byRank).mapToObj(allNames::get).toList();
    counts = Arrays.stream(byRank).map(item -> allCounts[item]).toArray();
    int[] ranks = new int[allCounts.length];
    for (int rank = 0; rank < byRank.length; rank++) {
      ranks[byRank[rank]] = rank;
    }
    file = new TemporaryFile(folder);
    try {
      for (KeyedRuns.Reader reader = transactions.read(); reader.hasNext(); ) {
        budget.check();
        writePiece(reader, ranks, Math.min(heap / PIECE_HEAP_DIVISOR, 1 << 24));
      }
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  /** Whether the shortest piece of transactions like these leaves room for the rest of a run. */
  static boolean piecesFit(int transactions, long occurrences, long heap) {
    double share = Math.min(1, (double) PIECE_UNIT / transactions);
    return BYTES_PER_OCCURRENCE * share * occurrences <= heap / 6.0;
  }

  /** The number of transactions. */
  public int size() {
    return pieces.stream().mapToInt(Piece::transactions).sum();
  }

  public List<String> itemNames() {
    return names;
  }

  /** The number of items that have at least this count. They are the first ones. */
  public int items(int minCount) {
    return (int) Arrays.stream(counts).takeWhile(count -> count >= minCount).count();
  }

  /** The counts of the first items, or of all if there are fewer. */
  public int[] itemCounts(int items) {
    return Arrays.copyOf(counts, Math.min(items, counts.length));
  }

  /** The pieces in order, cut down to the first items. Each is read only when it is next. */
  public Iterable<SetFamily> pieces(int items) {
    return () -> pieces.stream().map(piece -> read(piece, items)).iterator();
  }

  /** Gives the source's id of one transaction after another. */
  public Supplier<String> ids() {
    KeyedRuns.Reader reader = ids.read();
    return () -> reader.text().toString();
  }

  @Override
  public void close() {
    file.close();
  }

  private int[] count(KeyedRuns.Reader transactions, int items) {
    int[] found = new int[items];
    for (int transaction = 0; transactions.hasNext(); transaction++) {
      if (transaction % PIECE_UNIT == 0) {
        budget.check();
      }
      for (int left = transactions.number(); left > 0; left--) {
        found[transactions.number()]++;
      }
    }
    return found;
  }

  private void writePiece(KeyedRuns.Reader transactions, int[] ranks, long full) {
    SetFamily.Builder builder = new SetFamily.Builder();
    long length = 0;
    for (int size = 0; transactions.hasNext() && (length <= full || size % PIECE_UNIT != 0); ) {
      int items = transactions.number();
      for (int left = items; left > 0; left--) {
        builder.addItem(ranks[transactions.number()]);
      }
      builder.endSet();
      size++;
      length += 1 + items;
    }
    SetFamily piece = builder.build(counts.length);
    int[] starts = new int[piece.size() + 1];
    Arrays.setAll(starts, set -> set == 0 ? 0 : piece.end(set - 1));
    int[] items = new int[piece.occurrences()];
    Arrays.setAll(items, piece::itemAt);
    pieces.add(new Piece(file.size(), piece.size()));
    file.append(starts);
    file.append(items);
  }

  private SetFamily read(Piece piece, int bound) {
    budget.check();
    int[] starts = file.readInts(piece.position(), piece.transactions() + 1);
    long after = piece.position() + (long) Integer.BYTES * starts.length;
    int[] items = file.readInts(after, starts[piece.transactions()]);
    for (int set = 1, at = 0, kept = 0; bound < counts.length && set < starts.length; set++) {
      for (int end = starts[set]; at < end; at++) {
        items[kept] = items[at];
        kept += (items[at] - bound) >>> 31; // Adds 1 below the bound, with no jump to mispredict.
      }
      starts[set] = kept;
    }
    return SetFamily.ofPacked(bound, starts, items);
  }
}
