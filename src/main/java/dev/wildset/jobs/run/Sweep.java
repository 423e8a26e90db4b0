package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.SearchTotals;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.choice.Engines;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.SweepPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;

/**
 * Mines the transactions that a result has stored at other thresholds, and stores only the totals.
 */
public final class Sweep {
  private final Store store;
  private final Settings settings;
  private final RunLimits limits;
  private final Progress progress;

  /** The totals by ascending count, for a result of this many transactions. */
  public record Curve(int transactions, List<SweepPoint> points) {}

  /** A sweep within the threads, seconds and facets that the settings allow. */
  public Sweep(Store store, Settings settings, Budget cancellation, Progress progress) {
    this.store = store;
    this.settings = settings;
    this.progress = progress;
    limits = new RunLimits(settings, cancellation, progress);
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
      counts.add(threshold.count(transactions, Sweep::refuseTop));
    }
    progress.stage("Reading");
    List<SweepPoint> points = limits.explainingFullHeap(() -> points(result, transactions, counts));
    store.replaceThresholds(result, points);
    return new Curve(transactions, points);
  }

  private List<SweepPoint> points(
      JobResult result, int transactions, NavigableSet<Integer> counts) {
    Settings defined =
        store
            .catalog()
            .definition(result.rootJob())
            .map(stored -> Definition.parse(stored.text()).settings())
            .orElse(settings);
    // The transactions of a result from Spark are in the database by now, and are counted there.
    EngineName name = defined.engine() == EngineName.SPARK ? EngineName.AUTO : defined.engine();
    EngineRequest request = EngineRequest.silent(name, settings.threads(), Heap.bytes(), limits);
    // If the result is replaced meanwhile, saving the totals fails, so none are stale.
    try (Engine engine = Engines.restore(store, result, counts.first(), request);
        Transactions data = engine.open("")) {
      List<OptionalInt> given = result.containing().stream().map(data::itemNamed).toList();
      // Release 1.0 stored no --containing for a segment that lacks one of its items.
      boolean canMatch =
          !given.contains(OptionalInt.empty())
              && !(given.isEmpty() && defined.has(Option.CONTAINING));
      ItemSet items = ItemSet.of(given.stream().flatMapToInt(OptionalInt::stream).toArray());
      List<SweepPoint> points = new ArrayList<>();
      for (int minCount : counts) {
        progress.stage("Mining at count " + minCount);
        limits.miningAt(minCount, transactions);
        CountingSink counter = new CountingSink(limits, CountingSink.DISCARD);
        if (canMatch) {
          data.search(minCount, new Scope(items, defined.maxSize()), counter);
        }
        SearchTotals totals = counter.totals();
        points.add(new SweepPoint(minCount, totals.facets(), totals.rows(), totals.itemsets()));
      }
      return points;
    }
  }

  private static int refuseTop(long itemsets) {
    throw badInput("A sweep takes counts or shares, and not --top %d.", itemsets);
  }
}
