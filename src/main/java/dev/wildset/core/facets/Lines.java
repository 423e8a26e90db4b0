package dev.wildset.core.facets;

import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Transactions in horizontal layout, each standing for as many as its weight, if there are any. */
final class Lines {
  private final SetFamily sets;
  private final int @Nullable [] weights;

  Lines(SetFamily sets, int @Nullable [] weights) {
    this.sets = sets;
    this.weights = weights;
  }

  SetFamily sets() {
    return sets;
  }

  boolean isWeighted() {
    return weights != null;
  }

  int weight(int line) {
    return weights == null ? 1 : weights[line];
  }

  /** Other lines, of which the {@code i}-th has the weight of line {@code listed[i]} here. */
  Lines withWeightsOf(int[] listed, SetFamily others) {
    if (weights == null) {
      return new Lines(others, null);
    }
    int[] theirs = new int[others.size()];
    for (int i = 0; i < theirs.length; i++) {
      theirs[i] = weights[listed[i]];
    }
    return new Lines(others, theirs);
  }

  /** The number of transactions that the first {@code size} listed lines stand for. */
  int weigh(int[] listed, int size) {
    int total = 0;
    for (int i = 0; i < size; i++) {
      total += weight(listed[i]);
    }
    return total;
  }

  /** Moves the listed lines that hold the item to the front, and returns their number. */
  int keepHolders(int item, int[] listed, int size) {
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
  int nextFrequent(int after, int[] listed, int size, int minCount, int[] tally) {
    int first = sets.universe();
    for (int i = 0; i < size; i++) {
      int weight = weight(listed[i]);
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
