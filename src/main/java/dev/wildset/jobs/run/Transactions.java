package dev.wildset.jobs.run;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.OptionalInt;

/**
 * The transactions of one result, wherever support is counted. Items are numbered by descending
 * count, so the frequent ones come first.
 */
interface Transactions {
  /** The engine that counts at this threshold, and why. */
  ResultSummary.Basis basis(int minCount);

  int size();

  /** The count of item 0, or 0 if there are no items. */
  int commonestCount();

  /** The names of the items that have this count, by number. */
  List<String> names(int minCount);

  OptionalInt itemNamed(String name);

  /** The highest count at which that many itemsets of two or more items are frequent. */
  int topCount(long itemsets, ItemSet containing);

  void search(int minCount, ItemSet containing, FacetSink sink);

  /** Throws at once what {@link #inMemory} would after the search. */
  void checkFitsInMemory(int minCount);

  /** Every transaction, with at least those of its items that have this count. */
  SetFamily inMemory(int minCount);

  /** Stores the items, the vertical layout and the source's ids. */
  void store(ResultWriter writer);
}
