package dev.wildset.engine.choice;

import dev.wildset.db.Login;
import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.SparkProvider;
import dev.wildset.engine.disk.DiskEngine;
import dev.wildset.engine.memory.MemoryEngine;
import dev.wildset.engine.pushdown.PushdownEngine;
import dev.wildset.engine.pushdown.WorkTables;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.layout.StoredLayout;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Starts the engine that a run asks for, or the one that suits its data. */
public final class Engines {
  private Engines() {}

  /**
   * Reads the source into memory, temporary files or work tables. The source may then be closed.
   *
   * @param isInStore whether the source is a table or query of the store's own database
   * @param store called only if the database is needed; its schema need not exist
   */
  public static Engine read(
      OrderLines lines, boolean isInStore, Supplier<Store> store, EngineRequest request) {
    if (request.engine() == EngineName.MEMORY) {
      return new MemoryEngine(
          lines.source().name(), DatasetLoader.loadGroups(lines, request.budget()), "", request);
    }
    Supplier<Engine> inDatabase = () -> PushdownEngine.read(lines, isInStore, store.get(), request);
    if (request.engine() != EngineName.AUTO) {
      return inDatabase.get();
    }
    // Mining and writing each keep a copy in another layout.
    long room = request.heap() / 3;
    String reason =
        String.format(Locale.ROOT, "The data fits in a heap of %,d MB.", request.heap() >> 20);
    Optional<Engine> inMemory =
        isInStore && isFarLarger(lines.source(), store, room)
            ? Optional.empty()
            : tryMemory(lines, room, reason, request);
    return inMemory.or(() -> tryDisk(lines, store.get(), request)).orElseGet(inDatabase);
  }

  /** Throws if the engine is not installed. In a checkout, this fetches what is missing. */
  public static void checkInstalled(EngineName engine) {
    if (engine == EngineName.SPARK) {
      SparkLoader.provider();
    }
  }

  /**
   * Reads the source into Spark.
   *
   * @param sourceLogin empty unless the source is in a database that executors can log in to
   */
  public static Engine readIntoSpark(
      OrderLines lines,
      Map<String, String> properties,
      Optional<Login> sourceLogin,
      long maxFacets,
      EngineRequest request) {
    SparkProvider.Setup setup =
        new SparkProvider.Setup(properties, SparkLoader.jars(), sourceLogin, maxFacets);
    return SparkLoader.provider().read(lines, setup, request);
  }

  /** Reads the source into memory or temporary files, for a run that has no database. */
  public static Engine readWithoutStore(OrderLines lines, String reason, EngineRequest request) {
    return tryMemory(lines, DatasetLoader.MOST_OF_HEAP, reason, request)
        .or(() -> DiskEngine.tryRead(lines, temporaryFolder(), request, request.heap()))
        .orElseThrow(() -> DatasetLoader.tooLarge(lines));
  }

  /** The engine for transactions that are in memory already. */
  public static Engine of(Dataset dataset, EngineRequest request) {
    return new MemoryEngine("", Map.of("", dataset), "", request);
  }

  /**
   * The transactions that a result has stored, as one segment that can be searched again. They are
   * counted where the job counted them, since they may be too many to leave the database, or not
   * allowed to.
   *
   * @param minCount the lowest threshold that will be searched at; rarer items lose their names
   */
  public static Engine restore(Store store, JobResult result, int minCount, EngineRequest request) {
    return result.engine().equals(EngineName.MEMORY.toString())
        ? of(
            store.read(
                result.job(), (sql, current) -> StoredLayout.dataset(sql, current, minCount)),
            request)
        : PushdownEngine.restore(store, result, minCount, request);
  }

  /** Removes what the engines of killed runs have left in the store. Never throws. */
  public static void cleanUp(Store store) {
    WorkTables.dropAbandoned(store, true);
  }

  private static Optional<Engine> tryMemory(
      OrderLines lines, long room, String reason, EngineRequest request) {
    return DatasetLoader.tryLoadGroups(lines, room, request.budget())
        .map(loaded -> new MemoryEngine(lines.source().name(), loaded, reason, request));
  }

  private static Optional<Engine> tryDisk(OrderLines lines, Store store, EngineRequest request) {
    long spareHeap = store.database().dialect().work().spareHeap(request.heap());
    return DiskEngine.tryRead(lines, temporaryFolder(), request, spareHeap);
  }

  private static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /**
   * Avoids reading a large table only to give up. A line takes eight bytes on the heap, but lines
   * may be repeated, so this counts four.
   */
  private static boolean isFarLarger(Source source, Supplier<Store> store, long room) {
    return !source.has(Option.ONLY) && WorkTables.estimateRows(store.get(), source) > room / 4;
  }
}
