package dev.wildset.engine.memory;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.MemoryCounts;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.EngineRequest;
import dev.wildset.engine.Transactions;
import dev.wildset.input.Dataset;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.Optional;

/** Transactions on the heap. */
record MemoryTransactions(Dataset dataset, String reason, EngineRequest request)
    implements Transactions {
  @Override
  public EngineName engine(int minCount) {
    return EngineName.MEMORY;
  }

  @Override
  public String reason(int minCount) {
    return reason;
  }

  @Override
  public int size() {
    return dataset.transactions().size();
  }

  @Override
  public int commonestCount() {
    return dataset.itemNames().isEmpty() ? 0 : dataset.itemCount(0);
  }

  @Override
  public List<String> names(int minCount) {
    List<String> names = dataset.itemNames();
    int frequent = 0;
    while (frequent < names.size() && dataset.itemCount(frequent) >= minCount) {
      frequent++;
    }
    return names.subList(0, frequent);
  }

  @Override
  public int topCount(long itemsets, Scope scope) {
    return TopK.threshold(dataset.transactions(), itemsets, scope, request.budget());
  }

  @Override
  public void search(int minCount, Scope scope, FacetSink sink) {
    FindAllFacets.search(
        dataset.transactions(), minCount, scope, request.threads(), request.budget(), sink);
  }

  @Override
  public Counts counts(int minCount) {
    return new MemoryCounts(dataset.transactions(), minCount, request.budget());
  }

  @Override
  public SetFamily inMemory(int minCount) {
    return dataset.transactions();
  }

  @Override
  public Optional<Iterable<SetFamily>> pieces(int minCount) {
    return Optional.of(List.of(dataset.transactions()));
  }

  @Override
  public void store(ResultWriter writer) {
    writer.write(dataset);
  }
}
