package dev.wildset.engine.disk;

import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts the earlier items that occur with one item. It lists them as they come, until a counter
 * for each earlier item takes less room. So a rare item among very many needs little memory.
 */
final class PartnerTally {
  private final int item;
  private int[] numbers = {};
  private int listed;
  private boolean isCounters;

  PartnerTally(int item) {
    this.item = item;
  }

  /** Counts the items at these positions of a piece. */
  void add(SetFamily piece, int from, int to) {
    if (!isCounters && listed + to - from > numbers.length) {
      grow(2 * (listed + to - from));
    }
    for (int at = from; at < to; at++) {
      if (isCounters) {
        numbers[piece.itemAt(at)]++;
      } else {
        numbers[listed++] = piece.itemAt(at);
      }
    }
  }

  /** Adds the item with its partners of at least this count. Returns false if there is no room. */
  boolean addTo(PairCounts.Builder pairs, int minCount) {
    if (isCounters) {
      int[] partners = IntStream.range(0, item).filter(i -> numbers[i] >= minCount).toArray();
      return pairs.add(partners, Arrays.stream(partners).map(i -> numbers[i]).toArray());
    }
    Arrays.sort(numbers, 0, listed);
    IntStream.Builder partners = IntStream.builder();
    IntStream.Builder counts = IntStream.builder();
    for (int start = 0, end = 1; start < listed; end++) {
      if (end == listed || numbers[end] != numbers[start]) {
        if (end - start >= minCount) {
          partners.add(numbers[start]);
          counts.add(end - start);
        }
        start = end;
      }
    }
    return pairs.add(partners.build().toArray(), counts.build().toArray());
  }

  private void grow(int length) {
    if (length < item) {
      numbers = Arrays.copyOf(numbers, length);
      return;
    }
    int[] counters = new int[item];
    for (int at = 0; at < listed; at++) {
      counters[numbers[at]]++;
    }
    numbers = counters;
    isCounters = true;
  }
}
