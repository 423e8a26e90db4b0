package dev.wildset.engine.memory;

import dev.wildset.engine.Engine;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.input.Dataset;
import dev.wildset.input.ReadSummary;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Holds every segment of a source on the heap.
 *
 * @param reason why this engine was chosen; empty if the user chose it
 */
public record MemoryEngine(
    String sourceName, Map<String, Dataset> datasets, String reason, EngineRequest request)
    implements Engine {
  @Override
  public List<String> segments() {
    return List.copyOf(datasets.keySet());
  }

  @Override
  public int size(String segment) {
    return Objects.requireNonNull(datasets.get(segment)).transactions().size();
  }

  @Override
  public Transactions open(String segment) {
    return new MemoryTransactions(Objects.requireNonNull(datasets.get(segment)), reason, request);
  }

  /** The summary of the first segment that has the most warnings. */
  @Override
  public ReadSummary reading() {
    return datasets.values().stream()
        .map(Dataset::reading)
        .max(Comparator.comparingInt(reading -> reading.warnings().size()))
        .orElse(ReadSummary.of(sourceName));
  }

  @Override
  public long statements() {
    return 0;
  }
}
