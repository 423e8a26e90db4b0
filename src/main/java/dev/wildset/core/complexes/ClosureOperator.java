package dev.wildset.core.complexes;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Subfamily;
import dev.wildset.core.sets.VerticalLayout;

/** Maps a set to all that it implies. The map must be extensive, monotone and idempotent. */
@FunctionalInterface
public interface ClosureOperator {
  /** The set and all that it implies. */
  ItemSet close(ItemSet set);

  /** Whether the item is in the set's closure. */
  default boolean implies(ItemSet set, int item) {
    return close(set).contains(item);
  }

  /** Whether no item of the set is implied by the others. This test is hereditary. */
  default boolean isMinimalKey(ItemSet set) {
    return set.stream().noneMatch(item -> implies(set.without(item), item));
  }

  /** A set implies the items in all transactions that hold it; if there is none, every item. */
  static ClosureOperator of(VerticalLayout transactions) {
    ItemSet everyItem = ItemSet.range(transactions.family().universe());
    return new ClosureOperator() {
      @Override
      public ItemSet close(ItemSet set) {
        Subfamily holders = transactions.holders(set);
        return everyItem.filter(item -> !holders.any(item, false));
      }

      @Override
      public boolean implies(ItemSet set, int item) {
        return !transactions.holders(set).any(item, false);
      }
    };
  }
}
