package dev.wildset.engine;

import dev.wildset.core.Budget;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a run asks of an engine.
 *
 * @param heap the bytes of heap that the engine may plan with
 * @param onStage receives the name of each slow stage that only this engine has
 * @param explain receives the SQL statements and their plans, from any thread
 */
public record EngineRequest(
    EngineName engine,
    int threads,
    long heap,
    Budget budget,
    Consumer<String> onStage,
    @Nullable Consumer<String> explain) {
  /** A request that reports neither stages nor statements. */
  public static EngineRequest silent(EngineName engine, int threads, long heap, Budget budget) {
    return new EngineRequest(engine, threads, heap, budget, stage -> {}, null);
  }
}
