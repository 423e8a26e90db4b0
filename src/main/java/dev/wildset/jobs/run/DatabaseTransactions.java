package dev.wildset.jobs.run;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.pushdown.InDatabase;
import dev.wildset.input.ReadSummary;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.OptionalInt;

/** Transactions that stay in the database. */
record DatabaseTransactions(InDatabase data, ReadSummary reading) implements Transactions {
  @Override
  public ResultSummary.Basis basis(int minCount) {
    return new ResultSummary.Basis(
        size(), minCount, data.engine(minCount).toString(), data.reason(minCount));
  }

  @Override
  public int size() {
    return data.transactions();
  }

  @Override
  public int commonestCount() {
    return data.commonestCount();
  }

  @Override
  public List<String> names(int minCount) {
    return data.names(minCount);
  }

  @Override
  public OptionalInt itemNamed(String name) {
    return data.itemNamed(name);
  }

  @Override
  public int topCount(long itemsets, ItemSet containing) {
    return data.topCount(itemsets, containing);
  }

  @Override
  public void search(int minCount, ItemSet containing, FacetSink sink) {
    data.search(minCount, containing, sink);
  }

  @Override
  public void checkFitsInMemory(int minCount) {
    data.checkLoadable(minCount);
  }

  @Override
  public SetFamily inMemory(int minCount) {
    return data.load(minCount);
  }

  @Override
  public void store(ResultWriter writer) {
    writer.source(reading.description());
    data.store(writer.runId());
  }
}
