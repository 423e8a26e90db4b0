package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;

/** The transactions that hold given items, with the others numbered by rank, commonest first. */
final class RankedTransactions {
  private final ItemSet given;
  private final int room;
  private final int[] items;
  private final SetFamily transactions;

  RankedTransactions(SetFamily all, Scope scope) {
    given = scope.containing();
    room = scope.room();
    SetFamily holders = all.holding(given);
    int[] counts = holders.itemCounts();
    items =
        ItemSet.range(all.universe()).minus(given).stream()
            .mapToLong(item -> (long) -counts[item] << 32 | item)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    int[] ranks = new int[all.universe()];
    Arrays.fill(ranks, -1);
    boolean unchanged = given.isEmpty();
    for (int rank = 0; rank < items.length; rank++) {
      ranks[items[rank]] = rank;
      unchanged &= items[rank] == rank;
    }
    transactions = unchanged ? holders : holders.map(items.length, item -> ranks[item]);
  }

  /** The most ranks that a set may have. */
  int room() {
    return room;
  }

  SetFamily transactions() {
    return transactions;
  }

  /** The given items and those with the first {@code size} of these ranks. */
  ItemSet itemSet(int[] ranks, int size) {
    // A search adds ever commoner items, so backwards they are nearly sorted already.
    int[] set = new int[size];
    for (int i = 0; i < size; i++) {
      set[i] = items[ranks[size - 1 - i]];
    }
    return given.isEmpty() ? ItemSet.of(set) : ItemSet.of(set).union(given);
  }
}
