package dev.wildset.engine.pushdown;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.engine.EngineName;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a source's transactions are while they are mined. Each has a segment for every value of
 * {@code --group-by}, in code-point order, or else one named "".
 */
public sealed interface Placement permits Placement.InMemory, Pushdown {
  /**
   * What a run asks for.
   *
   * @param explain hears the statements and their plans, from any thread
   * @param heap the bytes of heap that the run may plan with
   */
  record Request(
      EngineName engine,
      int threads,
      @Nullable Consumer<String> explain,
      long heap,
      Budget budget) {
    /** A request that may use the whole heap. */
    public Request(
        EngineName engine, int threads, @Nullable Consumer<String> explain, Budget budget) {
      this(engine, threads, explain, Heap.bytes(), budget);
    }
  }

  /**
   * Transactions in memory.
   *
   * @param reason why {@code auto} chose that; empty if the user did
   */
  record InMemory(Map<String, Dataset> segments, String reason) implements Placement {}

  /**
   * Reads the source into memory or into work tables; after that it may be closed.
   *
   * @param isInStore whether the source is a table or query of the store's own database
   * @param store called only if work tables are needed; its schema need not exist
   */
  static Placement choose(
      OrderLines source, boolean isInStore, Supplier<Store> store, Request request) {
    Budget budget = request.budget();
    boolean isGrouped = source.source().isGrouped();
    if (request.engine() == EngineName.MEMORY) {
      return new InMemory(
          isGrouped
              ? DatasetLoader.loadGroups(source, budget)
              : Map.of("", DatasetLoader.load(source, budget)),
          "");
    }
    // Mining and writing each keep a copy in another layout.
    long room = request.heap() / 3;
    if (request.engine() == EngineName.AUTO && !(isInStore && isFarLarger(source, store, room))) {
      Optional<? extends Map<String, Dataset>> loaded =
          isGrouped
              ? DatasetLoader.tryLoadGroups(source, room, budget)
              : DatasetLoader.tryLoad(source, room, budget).map(dataset -> Map.of("", dataset));
      if (loaded.isPresent()) {
        return new InMemory(
            loaded.get(),
            String.format(Locale.ROOT, "The data fits in a heap of %,d MB.", request.heap() >> 20));
      }
    }
    return Pushdown.of(source, isInStore, store.get(), request);
  }

  /** Spares reading a table only to give up. A line takes eight bytes; this allows for repeats. */
  private static boolean isFarLarger(OrderLines lines, Supplier<Store> store, long room) {
    Source source = lines.source();
    return !source.has(Option.ONLY) && PlainTable.rows(store.get(), source) > room / 4;
  }
}
