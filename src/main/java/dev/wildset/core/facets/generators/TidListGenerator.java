package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;

/**
 * A generator on sparse data. It has its transactions as lists of candidates, and a tid-list for
 * each candidate. One pass over a tid-list's transactions counts every extension of a branch.
 */
final class TidListGenerator extends MemoryGenerator {
  private final WeightedTransactions transactions;
  private final SetFamily tidLists;

  /** Takes transactions whose items are the positions of the candidates. */
  TidListGenerator(WeightedTransactions transactions) {
    this.transactions = transactions;
    tidLists = transactions.sets().transpose();
  }

  @Override
  void addGreedily(int room, Workspace workspace) {
    int[] holders = tidLists.get(0).toArray();
    int size = holders.length;
    for (int position = 0, left = room; position < candidates && left > 0; left--) {
      inFacet[position] = 1;
      size = keepHolders(position, holders, size);
      position =
          nextFrequent(
              position, holders, size, minCount, workspace.tally(transactions.sets().universe()));
    }
    facetCount = transactions.totalWeight(holders, size);
    workspace.nanos += 4L * transactions.sets().occurrences();
  }

  @Override
  public MemoryGenerator branch(int branch, Workspace workspace) {
    int added = positionOf(branch);
    return adopt(
        workspace.generatorFactory.holding(added, transactions, tidLists, minCount, faceSize + 1),
        branch);
  }

  /** Moves the listed transactions that hold the item to the front, and returns their number. */
  private int keepHolders(int item, int[] tids, int size) {
    SetFamily sets = transactions.sets();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int at = sets.start(tids[i]);
      int end = sets.end(tids[i]);
      while (at < end && sets.itemAt(at) < item) {
        at++;
      }
      if (at < end && sets.itemAt(at) == item) {
        tids[kept++] = tids[i];
      }
    }
    return kept;
  }

  /**
   * The lowest item above {@code after} that is frequent in the listed transactions, or else the
   * universe. The tally must be all zero, and is left so.
   */
  private int nextFrequent(int after, int[] tids, int size, int minCount, int[] tally) {
    SetFamily sets = transactions.sets();
    int first = sets.universe();
    for (int i = 0; i < size; i++) {
      int weight = transactions.weight(tids[i]);
      for (int at = sets.start(tids[i]), end = sets.end(tids[i]); at < end; at++) {
        int item = sets.itemAt(at);
        if (item >= first) {
          break;
        }
        tally[item] += weight;
        if (tally[item] >= minCount && item > after) {
          first = item;
        }
      }
    }
    Arrays.fill(tally, 0, sets.universe(), 0);
    return first;
  }
}
