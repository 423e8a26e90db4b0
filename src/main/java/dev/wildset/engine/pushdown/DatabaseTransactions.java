package dev.wildset.engine.pushdown;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.findings.Counts;
import dev.wildset.core.patterns.TopK;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.engine.EngineName;
import dev.wildset.engine.Transactions;
import dev.wildset.engine.projection.FrequentItems;
import dev.wildset.engine.projection.ProjectionLoader;
import dev.wildset.engine.pushdown.TransactionTable.Segment;
import dev.wildset.input.Source;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The transactions of one segment, as tid-lists in work tables. */
final class DatabaseTransactions implements Transactions {
  private final WorkTables workTables;
  private final String sourceDescription;
  private final EngineName wanted;
  private final boolean mayLeaveDatabase;

  private final int transactions;
  private final TidListTable layout;
  private final ItemTable items;

  /** Builds the tid-lists. The source is null for the transactions of a stored result. */
  DatabaseTransactions(
      WorkTables workTables, Segment segment, @Nullable Source source, String sourceDescription) {
    this.workTables = workTables;
    this.sourceDescription = sourceDescription;
    wanted = workTables.request().engine();

    mayLeaveDatabase = wanted == EngineName.AUTO || (source != null && source.isFile());
    transactions = segment.transactions();
    layout = new TidListTable(workTables, segment);
    items = new ItemTable(workTables, layout.items());
    if (source != null) {
      items.checkNames(source);
    }
  }

  @Override
  public int size() {
    return transactions;
  }

  @Override
  public int commonestCount() {
    int[] first = items.counts(1);
    return first.length == 0 ? 0 : first[0];
  }

  @Override
  public List<String> names(int minCount) {
    return items.names(minCount);
  }

  @Override
  public OptionalInt itemNamed(String name) {
    return items.named(name);
  }

  @Override
  public EngineName engine(int minCount) {
    return wanted == EngineName.AUTO ? engine(frequent(minCount)) : wanted;
  }

  @Override
  public String reason(int minCount) {
    if (wanted != EngineName.AUTO) {
      return "";
    }
    return frequent(minCount).whyNotInMemory(workTables.heap())
        + " Parts that fit are mined in memory.";
  }

  @Override
  public int topCount(long itemsets, Scope scope) {
    return FrequentItems.topCount(
        transactions,
        scope,
        items::universe,
        items::counts,
        first -> {
          try (ExtensionCounter counter = counter(first)) {
            DatabaseComplex complex = new DatabaseComplex(workTables, first, counter, null);
            return TopK.threshold(complex, itemsets, scope, workTables.budget());
          }
        });
  }

  @Override
  public void search(int minCount, Scope scope, FacetSink sink) {
    FrequentItems frequent = frequent(minCount);
    int threads = workTables.request().threads();
    try (ExtensionCounter counter = counter(frequent)) {
      StreamingCounter streamer =
          counter instanceof StreamingCounter same
              ? same
              : new StreamingCounter(workTables, layout, frequent);
      ProjectionLoader projections =
          wanted == EngineName.AUTO
              ? new ProjectionLoader(
                  streamer, frequent, scope.containing(), threads, workTables.spareHeap())
              : null;
      DatabaseComplex complex = new DatabaseComplex(workTables, frequent, counter, projections);
      FindAllFacets.search(complex, scope, threads, workTables.budget(), sink);
    }
  }

  @Override
  public Counts counts(int minCount) {
    return new DatabaseCounts(workTables, layout, items, minCount, this::counter);
  }

  @Override
  public void checkFitsInMemory(int minCount) {
    if (!mayLeaveDatabase) {
      throw badInput(
          "--also and --known-facets need the transactions in memory, but --engine %s keeps them in"
              + " the database. Use --engine auto or --engine memory.",
          wanted);
    }
    frequent(minCount).checkFitsIn(workTables.heap());
  }

  @Override
  public SetFamily inMemory(int minCount) {
    checkFitsInMemory(minCount);
    return new StreamingCounter(workTables, layout, frequent(minCount)).all();
  }

  @Override
  public void store(ResultWriter writer) {
    writer.source(sourceDescription);
    new LayoutCopy(workTables, writer.runId(), transactions).write(layout, items, writer.labels());
  }

  @Override
  public void close() {
    layout.close();
  }

  /** A live view of the item names that have been fetched. */
  List<String> fetchedNames() {
    return items.fetchedNames();
  }

  private FrequentItems frequent(int minCount) {
    return new FrequentItems(transactions, minCount, items.counts(items.universe(minCount)));
  }

  private EngineName engine(FrequentItems frequent) {
    return wanted == EngineName.AUTO ? frequent.suitedEngine() : wanted;
  }

  private ExtensionCounter counter(FrequentItems frequent) {
    if (engine(frequent) == EngineName.BITMAP) {
      return new BitmapCounter(workTables, layout, frequent);
    }
    return wanted == EngineName.AUTO
        ? new StreamingCounter(workTables, layout, frequent)
        : new TidListCounter(workTables, layout, frequent);
  }
}
