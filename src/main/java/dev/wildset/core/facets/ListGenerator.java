package dev.wildset.core.facets;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.Arrays;

/**
 * A generator on sparse data. It has its transactions as lists of candidates, and a tid-list for
 * each candidate. One pass over a tid-list's transactions counts every extension of a branch.
 */
final class ListGenerator extends LocalGenerator {
  private final WeightedTransactions lines;
  private final SetFamily tidLists;

  /** Takes transactions whose items are the positions of the candidates. */
  ListGenerator(WeightedTransactions lines) {
    this.lines = lines;
    tidLists = lines.sets().transpose();
  }

  @Override
  void grow(int capacity) {
    reserve(capacity);
  }

  @Override
  int extendToFacet(Workspace workspace) {
    int[] held = tidLists.get(0).toArray();
    int size = held.length;
    for (int position = 0; position < candidates; ) {
      inFacet[position] = 1;
      size = keepHolders(position, held, size);
      position = nextFrequent(position, held, size, minCount, workspace.tally(candidates));
    }
    facetCount = lines.totalWeight(held, size);
    return 8 * Math.min(lines.sets().occurrences(), Walk.QUANTUM);
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    int own = positionOf(branch);
    LocalGenerator child =
        workspace.projector().holding(own, lines, tidLists, minCount, faceSize + 1);
    child.setFace(this, own);
    for (int at = 0; at < child.candidates; at++) {
      int position = child.items[at];
      child.items[at] = items[position];
      child.turns[at] = turnIn(branch, position);
    }
    return child;
  }

  /** Moves the listed lines that hold the item to the front, and returns their number. */
  private int keepHolders(int item, int[] listed, int size) {
    SetFamily sets = lines.sets();
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int at = sets.start(listed[i]);
      int end = sets.end(listed[i]);
      while (at < end && sets.itemAt(at) < item) {
        at++;
      }
      if (at < end && sets.itemAt(at) == item) {
        listed[kept++] = listed[i];
      }
    }
    return kept;
  }

  /**
   * The first item after the given one that is frequent in the listed lines, or else the universe.
   *
   * @param tally zeros, one for each item, which are left so
   */
  private int nextFrequent(int after, int[] listed, int size, int minCount, int[] tally) {
    SetFamily sets = lines.sets();
    int first = sets.universe();
    for (int i = 0; i < size; i++) {
      int weight = lines.weight(listed[i]);
      for (int at = sets.start(listed[i]), end = sets.end(listed[i]); at < end; at++) {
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
