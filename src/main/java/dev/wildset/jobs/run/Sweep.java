package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.store.generated.Tables.STORED_ITEM;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.pushdown.InDatabase;
import dev.wildset.engine.pushdown.Placement;
import dev.wildset.engine.pushdown.Pushdown;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.SweepPoint;
import dev.wildset.store.layout.StoredLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.jooq.DSLContext;

/**
 * Mines the transactions that a result has kept at other thresholds, and stores only the totals.
 */
public final class Sweep {
  private final Store store;
  private final Settings limits;
  private final RunLimits guard;
  private final Progress progress;

  /** The totals by ascending count, for a result of this many transactions. */
  public record Curve(int transactions, List<SweepPoint> points) {}

  private record Loaded(SetFamily transactions, ItemSet containing) {}

  private interface Search {
    void at(int minCount, FacetSink sink);
  }

  /** A sweep within the threads, seconds and facets that the settings allow. */
  public Sweep(Store store, Settings limits, Budget cancellation, Progress progress) {
    this.store = store;
    this.limits = limits;
    this.progress = progress;
    guard = new RunLimits(limits, cancellation, progress);
  }

  /** Replaces the job's rows of the view {@code thresholds}; on failure it leaves them alone. */
  public Curve run(String job, List<Threshold> thresholds) {
    JobResult result = store.catalog().result(job);
    Integer transactions = result.transactions();
    if (transactions == null) {
      throw badInput(
          "Job %s was made by compress, so it has no transactions to count. Sweep a mined job.",
          job);
    }
    NavigableSet<Integer> counts = new TreeSet<>();
    for (Threshold threshold : thresholds) {
      counts.add(threshold.count(transactions, Sweep::noTop));
    }
    progress.stage("Reading");
    List<SweepPoint> points = guard.watch(() -> points(result, transactions, counts));
    store.replaceThresholds(result, points);
    return new Curve(transactions, points);
  }

  /**
   * Counts where the job did, since its transactions may be too many to move, or not allowed to.
   */
  private List<SweepPoint> points(
      JobResult result, int transactions, NavigableSet<Integer> counts) {
    Settings defined =
        store
            .catalog()
            .definition(result.rootJob())
            .map(stored -> Definition.parse(stored.text()).settings())
            .orElse(limits);
    if (defined.has(Option.CONTAINING) && result.containing().isEmpty()) {
      // This segment lacks the item.
      return points(counts, transactions, (minCount, sink) -> {});
    }
    if (result.engine().equals(EngineName.MEMORY.toString())) {
      // Were the result replaced before this read, saving the thresholds would fail.
      Loaded data = store.read(result.job(), Sweep::load);
      return points(
          counts,
          transactions,
          (minCount, sink) ->
              FindAllFacets.search(
                  data.transactions(), minCount, data.containing(), limits.threads(), guard, sink));
    }
    Placement.Request request =
        new Placement.Request(defined.engine(), limits.threads(), null, guard);
    try (Pushdown kept =
            Pushdown.ofRun(store, result.runId(), transactions, counts.first(), request);
        InDatabase data = kept.open("")) {
      List<OptionalInt> given = result.containing().stream().map(data::itemNamed).toList();
      if (given.contains(OptionalInt.empty())) {
        return points(counts, transactions, (minCount, sink) -> {});
      }
      ItemSet containing = ItemSet.of(given.stream().mapToInt(OptionalInt::getAsInt).toArray());
      return points(
          counts, transactions, (minCount, sink) -> data.search(minCount, containing, sink));
    }
  }

  private List<SweepPoint> points(NavigableSet<Integer> counts, int transactions, Search search) {
    List<SweepPoint> points = new ArrayList<>();
    for (int minCount : counts) {
      progress.stage("Mining at count " + minCount);
      guard.miningAt(minCount, transactions);
      CountingSink tally = new CountingSink(guard, CountingSink.DISCARD);
      search.at(minCount, tally);
      Totals totals = tally.totals();
      points.add(new SweepPoint(minCount, totals.facets(), totals.rows(), totals.itemsets()));
    }
    return points;
  }

  private static Loaded load(DSLContext sql, JobResult result) {
    List<Integer> given =
        sql.select(STORED_ITEM.ITEM_ID)
            .from(STORED_ITEM)
            .where(STORED_ITEM.RUN_ID.eq(result.runId()), STORED_ITEM.ITEM.in(result.containing()))
            .fetch(STORED_ITEM.ITEM_ID);
    return new Loaded(
        StoredLayout.transactions(sql, result),
        ItemSet.of(given.stream().mapToInt(Integer::intValue).toArray()));
  }

  private static int noTop(long itemsets) {
    throw badInput("A sweep takes counts or shares, and not --top %d.", itemsets);
  }
}
