package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.pushdown.Baskets.Segment;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * The transactions of one segment, in vertical layout in work tables. Items are numbered as in a
 * {@code Dataset}. For one thread at a time.
 */
public final class InDatabase implements AutoCloseable {
  /** Bitmaps are the quicker from here on: they won at 3.8% and lost at 2.1%. */
  private static final double DENSE = 0.03;

  /** How many of the commonest items the search for a top-K threshold looks at first. */
  private static final int FIRST_ITEMS = 128;

  /** Bytes for each item of each transaction, with the copies that finding patterns makes. */
  private static final int PATTERN_BYTES = 24;

  private final WorkTables workshop;
  private final EngineName wanted;
  private final boolean mayLeave;
  private final int threads;
  private final int transactions;
  private final TidLists layout;
  private final Items items;

  /** Builds the layout. Unless they {@code mayLeave}, {@link #load} refuses the transactions. */
  InDatabase(
      WorkTables workshop, Segment segment, EngineName wanted, boolean mayLeave, int threads) {
    this.workshop = workshop;
    this.wanted = wanted;
    this.mayLeave = mayLeave;
    this.threads = threads;
    transactions = segment.transactions();
    layout = new TidLists(workshop, segment);
    items = new Items(workshop, layout.items());
  }

  /** The number of transactions. */
  public int transactions() {
    return transactions;
  }

  /** The count of item 0, or 0 if there are no items. */
  public int commonestCount() {
    int[] first = items.counts(1);
    return first.length == 0 ? 0 : first[0];
  }

  /** The names of the items that have this count, by number. */
  public List<String> names(int minCount) {
    return items.names(minCount);
  }

  /** The number of the item with this name, if it occurs. */
  public OptionalInt itemNamed(String name) {
    return items.named(name);
  }

  /** The engine that counts at this threshold: {@code BITMAP} or {@code TIDLIST}. */
  public EngineName engine(int minCount) {
    return wanted == EngineName.AUTO ? engine(frequent(minCount)) : wanted;
  }

  /** Why {@code auto} chose that {@link #engine}; empty if the user did. */
  public String reason(int minCount) {
    if (wanted != EngineName.AUTO) {
      return "";
    }
    FrequentItems frequent = frequent(minCount);
    return String.format(
        Locale.ROOT,
        "The data does not fit in a heap of %,d MB, and it is %s: a transaction holds %.2f%% of the"
            + " %,d frequent items. Parts that fit are mined in memory.",
        workshop.heap() >> 20,
        engine(frequent) == EngineName.BITMAP ? "dense" : "sparse",
        100 * frequent.density(),
        frequent.universe());
  }

  /**
   * The highest count at which that many itemsets of two or more items are frequent, or else 1.
   *
   * <p>The answer among the commonest items is a lower bound. It is exact once no other item has a
   * higher count, so the millions of rare ones are never looked at.
   */
  public int topCount(long itemsets, ItemSet containing) {
    int bound = 1;
    int universe = FIRST_ITEMS + containing.stream().max().orElse(0);
    while (true) {
      int[] counts = items.counts(Math.min(universe, items.universe(bound)));
      FrequentItems first = new FrequentItems(transactions, bound, counts);
      try (Counter counter = counter(first)) {
        DatabaseComplex sets = new DatabaseComplex(workshop, first, counter, null);
        bound = Math.max(bound, TopK.threshold(sets, itemsets, containing, workshop.budget()));
      }
      int contenders = items.universe(bound + 1);
      if (contenders <= universe) {
        return bound;
      }
      universe = (int) Math.min(8L * universe, contenders);
    }
  }

  /** As {@link FindAllFacets#search}. */
  public void search(int minCount, ItemSet containing, FacetSink sink) {
    FrequentItems frequent = frequent(minCount);
    if (wanted != EngineName.AUTO) {
      try (Counter counter = counter(frequent)) {
        search(new DatabaseComplex(workshop, frequent, counter, null), containing, sink);
      }
      return;
    }
    try (StreamingCounter puller = new StreamingCounter(workshop, layout, frequent);
        Counter counter = engine(frequent) == EngineName.BITMAP ? counter(frequent) : puller) {
      Parts parts = new Parts(puller, frequent, containing, threads, workshop.spareHeap());
      search(new DatabaseComplex(workshop, frequent, counter, parts), containing, sink);
    }
  }

  /** Throws at once what {@link #load} would. */
  public void checkLoadable(int minCount) {
    if (!mayLeave) {
      throw badInput(
          "--also and --known-facets need the transactions in memory, but --engine %s keeps them in"
              + " the database. Use --engine auto or --engine memory.",
          wanted);
    }
    long bytes = PATTERN_BYTES * (frequent(minCount).occurrences() + transactions);
    if (bytes > workshop.heap()) {
      throw limit(
          "--also and --known-facets need the transactions in memory, which takes about %,d MB, but"
              + " the heap has %,d MB. Raise the threshold, or give Java more, as with"
              + " JAVA_OPTS=-Xmx%dg.",
          bytes >> 20, workshop.heap() >> 20, (bytes >> 30) + 1);
    }
  }

  /** Every transaction, with those of its items that have this count. */
  public SetFamily load(int minCount) {
    checkLoadable(minCount);
    try (StreamingCounter puller = new StreamingCounter(workshop, layout, frequent(minCount))) {
      return puller.all();
    }
  }

  /**
   * Stores the items, the vertical layout and the source's ids under a run that is being written.
   */
  public void store(int runId) {
    new LayoutCopy(workshop, runId, transactions).write(layout, items);
  }

  /** Drops the layout. */
  @Override
  public void close() {
    layout.close();
  }

  Items items() {
    return items;
  }

  private void search(DatabaseComplex sets, ItemSet containing, FacetSink sink) {
    FindAllFacets.search(sets, containing, threads, workshop.budget(), sink);
  }

  private FrequentItems frequent(int minCount) {
    return new FrequentItems(transactions, minCount, items.counts(items.universe(minCount)));
  }

  private EngineName engine(FrequentItems frequent) {
    if (wanted != EngineName.AUTO) {
      return wanted;
    }
    return frequent.density() >= DENSE ? EngineName.BITMAP : EngineName.TIDLIST;
  }

  private Counter counter(FrequentItems frequent) {
    if (engine(frequent) == EngineName.BITMAP) {
      return new BitmapCounter(workshop, layout, frequent);
    }
    return wanted == EngineName.AUTO
        ? new StreamingCounter(workshop, layout, frequent)
        : new TidListCounter(workshop, layout, frequent);
  }
}
