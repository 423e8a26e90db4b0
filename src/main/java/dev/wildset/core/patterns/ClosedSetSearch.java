package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.patterns.Projection.Extensions;

/**
 * The frequent itemsets that cannot grow without losing a transaction, by the prefix-preserving
 * closure extension of Uno's LCM: add an item, then every item that this implies. If that would
 * bring in an item that is no longer open, the same closed set is reached through that item
 * instead. So each is found once, and none needs to be remembered.
 */
final class ClosedSetSearch {
  private final RankedTransactions data;
  private final int minCount;
  private final Budget budget;
  private final LimitedListing<CountedSet> listing;
  private final int[] path;

  ClosedSetSearch(
      RankedTransactions data, int minCount, Budget budget, LimitedListing<CountedSet> listing) {
    this.data = data;
    this.minCount = minCount;
    this.budget = budget;
    this.listing = listing;
    path = new int[data.transactions().universe()];
  }

  void search() {
    if (data.transactions().size() >= minCount) {
      visit(Projection.root(data.transactions(), minCount), 0);
    }
  }

  private void visit(Extensions extensions, int added) {
    int size = added;
    for (int position = extensions.ranks().length - 1; position >= 0; position--) {
      if (extensions.isImplied(position)) {
        if (position >= extensions.open()) {
          return;
        }
        path[size++] = extensions.ranks()[position];
      }
    }
    if (size <= data.room() && listing.countResults(1)) {
      listing.add(new CountedSet(data.itemSet(path, size), extensions.count()), size);
    }
    if (size >= data.room() || size - added == extensions.open()) {
      return;
    }
    Projection projection = extensions.project(position -> !extensions.isImplied(position));
    for (int item = 0; item < projection.open(); item++) {
      budget.check();
      path[size] = projection.rank(item);
      visit(projection.add(item, minCount, true), size + 1);
    }
  }
}
