package dev.wildset.facets;

import dev.wildset.base.Budget;
import dev.wildset.rows.FacetSink;
import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;

/**
 * Finds the facets of a complex, each with its rows, and streams them to a sink on the calling
 * thread. Their order depends on the input alone, and not on the number of threads.
 */
public final class FindAllFacets {
  private FindAllFacets() {}

  /**
   * Finds the maximal frequent itemsets. It is quickest, and gives the fewest rows, when items are
   * numbered by descending count.
   *
   * @param minCount 1 or more
   * @param containing items that every facet, and every set in a row, must hold
   */
  public static void search(
      SetFamily transactions,
      int minCount,
      ItemSet containing,
      int threads,
      Budget budget,
      FacetSink sink) {
    SetFamily holders = holders(transactions, containing);
    if (holders.size() >= minCount) {
      Lines lines = new Lines(holders, null);
      Walk.Fork first =
          (branch, workspace) ->
              workspace.projector().first(lines, minCount, containing, holders.size(), i -> true);
      run(Walk.from(first, Share.WHOLE), threads, budget, sink);
    }
  }

  /**
   * Finds the facets of any complex.
   *
   * @param containing items that every facet, and every set in a row, must hold
   * @param threads how many calls to the complex may be under way at once
   */
  public static void search(
      Complex complex, ItemSet containing, int threads, Budget budget, FacetSink sink) {
    int count = complex.count(containing);
    if (count != Complex.NOT_A_FACE) {
      run(Inquiry.from(complex, containing, count), threads, budget, sink);
    }
  }

  private static void run(Part whole, int threads, Budget budget, FacetSink sink) {
    Assembler assembler = new Assembler(budget, sink);
    Scheduler.run(whole, threads, budget, assembler::accept);
    assembler.finish();
  }

  /** The transactions that hold the items, without them. */
  private static SetFamily holders(SetFamily transactions, ItemSet items) {
    if (items.isEmpty()) {
      return transactions;
    }
    SetFamily.Builder holders = new SetFamily.Builder();
    for (ItemSet transaction : transactions.asList()) {
      if (transaction.containsAll(items)) {
        transaction.minus(items).stream().forEach(holders::addItem);
        holders.endSet();
      }
    }
    return holders.build(transactions.universe());
  }
}
