package dev.wildset.engine.pushdown;

import static dev.wildset.db.work.WorkColumns.PIECE;
import static dev.wildset.db.work.WorkColumns.TIDS;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.select;

import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.work.WorkDialect.Unnested;
import dev.wildset.engine.projection.FrequentItems;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jooq.Field;
import org.jspecify.annotations.Nullable;

/** Counts for the findings with the counters of the search, so only counts leave the database. */
final class DatabaseCounts implements Counts {
  /** Suggestions may work through the rows of this many statements in any run. */
  private static final int STATEMENTS_IN_ANY_RUN = 3;

  /** They may also work through this many rows for each transaction, as indexing it has done. */
  private static final int ROWS_PER_TRANSACTION = 100;

  /** Itemsets times transactions: 20,000 itemsets are counted in 10,000 transactions. */
  private static final long ITEMSET_WORK = 200_000_000;

  private static final int FEWEST_ITEMSETS = 2_000;
  private static final int MOST_ITEMSETS = 20_000;

  private final WorkTables workTables;
  private final TidListTable layout;
  private final ItemTable items;
  private final int minCount;
  private final int transactions;
  private final Function<FrequentItems, ExtensionCounter> counters;
  private @Nullable Counter frequent;

  private record Counter(FrequentItems items, ExtensionCounter counter, DatabaseComplex complex) {}

  /** Takes from {@code counters} the counter that the search has used. */
  DatabaseCounts(
      WorkTables workTables,
      TidListTable layout,
      ItemTable items,
      int minCount,
      Function<FrequentItems, ExtensionCounter> counters) {
    this.workTables = workTables;
    this.layout = layout;
    this.items = items;
    this.minCount = minCount;
    this.counters = counters;
    transactions = layout.segment().transactions();
  }

  @Override
  public int[] transactionsBySize() {
    NavigableMap<Integer, Integer> found = new ConcurrentSkipListMap<>();
    Unnested<Integer> tids = workTables.dialect().unnest(layout.lists(), TIDS, "t");
    Field<Integer> size = field(name("item_count"), Integer.class);
    workTables.inParallel(
        layout.segment().pieces(),
        piece -> {
          var sizes =
              select(count().as(size))
                  .from(tids.table())
                  .where(PIECE.eq(piece), tids.exists())
                  .groupBy(tids.member());
          workTables
              .statements()
              .fetch(
                  "measuring transactions",
                  select(size, count()).from(sizes.asTable("sizes")).groupBy(size),
                  row -> found.merge(row.getInt(1), row.getInt(2), Integer::sum));
        });
    int[] bySize = new int[found.isEmpty() ? 0 : found.lastKey() + 1];
    found.forEach((length, holders) -> bySize[length] = holders);
    return bySize;
  }

  @Override
  public int items(int lowestCount) {
    return items.universe(lowestCount);
  }

  @Override
  public int[] itemCounts(int first) {
    return items.counts(first);
  }

  @Override
  public boolean canAfford(PairRequest request) {
    double rows =
        (double) STATEMENTS_IN_ANY_RUN * workTables.dialect().rowsPerStatement()
            + (double) ROWS_PER_TRANSACTION * transactions;
    return Math.min(bitmapRows(request), tidListRows(request)) <= rows;
  }

  @Override
  public void countPairs(PairRequest request, PairCounts.Builder pairs) {
    if (request.minCount() == minCount && request.items() == frequent().items().universe()) {
      countPairs(frequent(), request, pairs);
      return;
    }
    FrequentItems first =
        new FrequentItems(transactions, request.minCount(), items.counts(request.items()));
    try (ExtensionCounter counter =
        bitmapRows(request) < tidListRows(request)
            ? new BitmapCounter(workTables, layout, first)
            : new TidListCounter(workTables, layout, first)) {
      countPairs(counter(first, counter), request, pairs);
    }
  }

  @Override
  public int affordableItemsets() {
    return (int)
        Math.max(FEWEST_ITEMSETS, Math.min(MOST_ITEMSETS, ITEMSET_WORK / (transactions + 1L)));
  }

  @Override
  public List<int[]> countExtensions(List<Question> questions) {
    return frequent().complex().countExtensions(questions);
  }

  /** The run goes on without its findings if one of their statements has failed. */
  @Override
  public void close() {
    workTables.statements().forgetFailure();
    if (frequent != null) {
      frequent.counter().close();
    }
  }

  private Counter frequent() {
    if (frequent == null) {
      FrequentItems all = new FrequentItems(transactions, minCount, items.counts(items(minCount)));
      frequent = counter(all, counters.apply(all));
    }
    return frequent;
  }

  private Counter counter(FrequentItems first, ExtensionCounter counter) {
    return new Counter(first, counter, new DatabaseComplex(workTables, first, counter, null));
  }

  /** Asks in rounds that each fill one statement, and take a small share of the heap. */
  private void countPairs(Counter counter, PairRequest request, PairCounts.Builder pairs) {
    // A counter takes all transactions to be of mean length, but the long ones hold more pairs.
    double occurrences = counter.items().occurrences();
    double skew =
        counter.counter() instanceof TidListCounter
            ? Math.max(1, 2 * request.steps() * transactions / (occurrences * occurrences))
            : 1;
    int item = 0;
    while (item < request.items()) {
      List<Question> round = new ArrayList<>();
      long room = workTables.spareHeap() / 256;
      for (double cost = 0; item < request.items() && cost < 1 && room > 0; item++) {
        round.add(new Question(ItemSet.of(item), ItemSet.range(item)));
        cost += skew * counter.counter().cost(round.get(round.size() - 1));
        room -= item;
      }
      for (int[] counts : counter.complex().countExtensions(round)) {
        ItemSet partners = ItemSet.range(counts.length).filter(other -> counts[other] > 0);
        if (!pairs.add(partners.toArray(), partners.stream().map(i -> counts[i]).toArray())) {
          return;
        }
      }
    }
  }

  private double bitmapRows(PairRequest request) {
    double chunks = Math.ceil((double) transactions / BitmapCounter.WIDEST_CHUNK);
    return BitmapCounter.ROWS_PER_BITMAP * chunks * request.items() * request.items() / 2;
  }

  /** Each pair of a transaction is read from both of its items. */
  private static double tidListRows(PairRequest request) {
    return 2 * request.steps() + (double) TidListCounter.ROWS_PER_QUESTION * request.items();
  }
}
