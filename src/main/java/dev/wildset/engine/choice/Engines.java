package dev.wildset.engine.choice;

import static dev.wildset.store.generated.Tables.STORED_ITEM;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.memory.MemoryEngine;
import dev.wildset.engine.pushdown.PushdownEngine;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.layout.StoredLayout;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jooq.DSLContext;

/** Starts the engine that a run asks for, or the one that suits its data. */
public final class Engines {
  /** Finds the facets of a stored result's transactions at another threshold. */
  public interface StoredSearch {
    /** The search of a segment that lacks an item of {@code --containing}. */
    StoredSearch NO_FACETS = (minCount, sink) -> {};

    /** Passes each facet at this threshold to the sink. */
    void run(int minCount, FacetSink sink);
  }

  private Engines() {}

  /**
   * Reads the source into memory or into work tables. The source may then be closed.
   *
   * @param isInStore whether the source is a table or query of the store's own database
   * @param store called only if the database is needed; its schema need not exist
   */
  public static Engine read(
      OrderLines lines, boolean isInStore, Supplier<Store> store, EngineRequest request) {
    if (request.engine() == EngineName.MEMORY) {
      return readIntoMemory(lines, "", request);
    }
    // Mining and writing each keep a copy in another layout.
    long room = request.heap() / 3;
    Source source = lines.source();
    if (request.engine() == EngineName.AUTO && !(isInStore && isFarLarger(source, store, room))) {
      Budget budget = request.budget();
      Optional<? extends Map<String, Dataset>> loaded =
          source.isGrouped()
              ? DatasetLoader.tryLoadGroups(lines, room, budget)
              : DatasetLoader.tryLoad(lines, room, budget).map(dataset -> Map.of("", dataset));
      if (loaded.isPresent()) {
        String reason =
            String.format(Locale.ROOT, "The data fits in a heap of %,d MB.", request.heap() >> 20);
        return new MemoryEngine(source.name(), loaded.get(), reason, request);
      }
    }
    return PushdownEngine.read(lines, isInStore, store.get(), request);
  }

  /** Reads the source into memory, whatever engine the request names. */
  public static Engine readIntoMemory(OrderLines lines, String reason, EngineRequest request) {
    Map<String, Dataset> datasets =
        lines.source().isGrouped()
            ? DatasetLoader.loadGroups(lines, request.budget())
            : Map.of("", DatasetLoader.load(lines, request.budget()));
    return new MemoryEngine(lines.source().name(), datasets, reason, request);
  }

  /** The engine for transactions that a program has passed in. */
  public static Engine of(Dataset dataset, EngineRequest request) {
    return new MemoryEngine("", Map.of("", dataset), "", request);
  }

  /**
   * Lets the work search the transactions that a result has stored. They are counted where the job
   * counted them, since they may be too many to leave the database, or not allowed to.
   *
   * @param lowestCount the lowest threshold that the work will search at
   */
  public static <T> T searchStored(
      Store store,
      JobResult result,
      int lowestCount,
      EngineRequest request,
      Function<StoredSearch, T> work) {
    if (result.engine().equals(EngineName.MEMORY.toString())) {
      return work.apply(store.read(result.job(), (sql, found) -> load(sql, found, request)));
    }
    try (Engine engine = PushdownEngine.restore(store, result, lowestCount, request);
        Transactions data = engine.open("")) {
      List<OptionalInt> given = result.containing().stream().map(data::itemNamed).toList();
      if (given.contains(OptionalInt.empty())) {
        return work.apply(StoredSearch.NO_FACETS);
      }
      ItemSet containing = ItemSet.of(given.stream().mapToInt(OptionalInt::getAsInt).toArray());
      return work.apply((minCount, sink) -> data.search(minCount, containing, sink));
    }
  }

  /** Removes what the engines of killed runs have left in the store. Never throws. */
  public static void cleanUp(Store store) {
    PushdownEngine.dropAbandonedTables(store);
  }

  private static StoredSearch load(DSLContext sql, JobResult result, EngineRequest request) {
    List<Integer> given =
        sql.select(STORED_ITEM.ITEM_ID)
            .from(STORED_ITEM)
            .where(STORED_ITEM.RUN_ID.eq(result.runId()), STORED_ITEM.ITEM.in(result.containing()))
            .fetch(STORED_ITEM.ITEM_ID);
    ItemSet containing = ItemSet.of(given.stream().mapToInt(Integer::intValue).toArray());
    SetFamily data = StoredLayout.transactions(sql, result);
    return (minCount, sink) ->
        FindAllFacets.search(data, minCount, containing, request.threads(), request.budget(), sink);
  }

  /**
   * Avoids reading a large table only to give up. A line takes eight bytes on the heap, but lines
   * may be repeated, so this counts four.
   */
  private static boolean isFarLarger(Source source, Supplier<Store> store, long room) {
    return !source.has(Option.ONLY) && PushdownEngine.estimateRows(store.get(), source) > room / 4;
  }
}
