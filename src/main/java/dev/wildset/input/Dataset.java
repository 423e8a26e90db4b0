package dev.wildset.input;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.SetFamily;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Transactions in memory, with their names. An item's number is its rank: by descending count, and
 * among equals by name in code-point order. Immutable.
 *
 * @param transactions in the order they first appear in the source
 * @param itemCounts for each item, the number of transactions that hold it
 * @param transactionIds the source's id of each transaction, or its position from 1
 * @param reading how the source was read
 */
public record Dataset(
    SetFamily transactions,
    List<String> itemNames,
    List<Integer> itemCounts,
    List<String> transactionIds,
    ReadSummary reading) {

  /** The dataset of these baskets, with ids from 1. Null and empty names are not items. */
  public static Dataset of(Iterable<? extends Iterable<? extends @Nullable String>> baskets) {
    DatasetBuilder builder = new DatasetBuilder(InputLimits.DEFAULT);
    int position = 0;
    try {
      for (Iterable<? extends @Nullable String> basket : baskets) {
        builder.transaction(++position);
        for (String item : basket) {
          if (item != null && !item.isEmpty()) {
            builder.item(CharSlice.of(item));
          }
        }
      }
    } catch (BadDataException e) {
      throw e.at("Transaction " + position);
    }
    return builder.build(
        ReadSummary.of("a collection of baskets"), Integer.MAX_VALUE, Budget.UNLIMITED);
  }

  Dataset with(ReadSummary other) {
    return new Dataset(transactions, itemNames, itemCounts, transactionIds, other);
  }

  /** The number of transactions that hold the item. */
  public int itemCount(int item) {
    return itemCounts.get(item);
  }
}
