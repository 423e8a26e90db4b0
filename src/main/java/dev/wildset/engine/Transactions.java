package dev.wildset.engine;

import dev.wildset.core.findings.Counts;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The transactions of one segment, ready to be mined. Items are numbered by descending count, so
 * the frequent ones come first. For one thread at a time.
 */
public interface Transactions extends AutoCloseable {
  /** The engine that counts at this threshold. It is never {@code AUTO}. */
  EngineName engine(int minCount);

  /** Why that engine was chosen, in whole sentences. Empty if the user chose it. */
  String reason(int minCount);

  /** The number of transactions. */
  int size();

  /** The count of item 0, or 0 if there are no items. */
  int commonestCount();

  /** The names of the items that have at least this count, in order of item number. */
  List<String> names(int minCount);

  /** The number of the item with this name, if any transaction holds it. */
  default OptionalInt itemNamed(String name) {
    int item = names(1).indexOf(name);
    return item < 0 ? OptionalInt.empty() : OptionalInt.of(item);
  }

  /** The highest count at which that many itemsets of two or more items are frequent, or else 1. */
  int topCount(long itemsets, Scope scope);

  /** Passes each facet of the frequent sets in the scope to the sink, with its rows. */
  void search(int minCount, Scope scope, FacetSink sink);

  /**
   * As {@link #search}, but other processes write the facets, and only their totals come here.
   * Empty, with nothing done, if the engine or the database does not allow that.
   *
   * @param writer empty in a dry run
   */
  default Optional<SearchTotals> searchElsewhere(
      int minCount, Scope scope, Optional<ResultWriter> writer) {
    return Optional.empty();
  }

  /** What the findings at this threshold are counted with. The caller closes it. */
  Counts counts(int minCount);

  /** Throws now if {@link #inMemory} would, so that a run fails before its search and not after. */
  default void checkFitsInMemory(int minCount) {}

  /**
   * Every transaction, on the heap. Items whose count is below {@code minCount} may be left out.
   */
  SetFamily inMemory(int minCount);

  /**
   * Every transaction, a piece at a time, for drawing a sample. Items whose count is below {@code
   * minCount} may be left out. Empty if the transactions are not in this program's memory or files.
   */
  default Optional<Iterable<SetFamily>> pieces(int minCount) {
    return Optional.empty();
  }

  /** Stores the items, the vertical layout and the source's ids. */
  void store(ResultWriter writer);

  @Override
  default void close() {}
}
