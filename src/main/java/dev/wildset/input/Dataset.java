package dev.wildset.input;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.SetFamily;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Transactions in memory, with their names. An item's number is its rank: by descending count, and
 * among equals by name in code-point order. Immutable.
 */
public final class Dataset {
  private final SetFamily transactions;
  private final List<String> itemNames;
  private final int[] itemCounts;
  private final List<String> transactionIds;
  private final ReadSummary summary;

  /** A dataset of parts that are already ranked and counted. */
  public Dataset(
      SetFamily transactions,
      List<String> itemNames,
      int[] itemCounts,
      List<String> transactionIds,
      ReadSummary summary) {
    this.transactions = transactions;
    this.itemNames = itemNames;
    this.itemCounts = itemCounts;
    this.transactionIds = transactionIds;
    this.summary = summary;
  }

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
    return builder.build(ReadSummary.of("a collection of baskets"), Budget.UNLIMITED);
  }

  /** The transactions, in the order they first appear in the source. */
  public SetFamily transactions() {
    return transactions;
  }

  /** The name of each item. */
  public List<String> itemNames() {
    return itemNames;
  }

  /** The number of transactions that hold the item. */
  public int itemCount(int item) {
    return itemCounts[item];
  }

  /** The source's id of each transaction, or its position from 1. Strings are made on demand. */
  public List<String> transactionIds() {
    return transactionIds;
  }

  /** How the source was read. */
  public ReadSummary reading() {
    return summary;
  }
}
