package dev.wildset.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.base.Names;
import dev.wildset.sets.ItemSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Item names by their rank in sorted order, so that sorting a set's names compares only numbers.
 */
final class Vocabulary {
  private final int[] ranks;
  private final String[] names;
  private final byte[][] encoded;

  Vocabulary(List<String> byItem) {
    String[] given = byItem.toArray(String[]::new);
    int[] items =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparing(item -> given[item], Names.ORDER))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[items.length];
    names = new String[items.length];
    encoded = new byte[items.length][];
    for (int rank = 0; rank < items.length; rank++) {
      ranks[items[rank]] = rank;
      names[rank] = given[items[rank]];
    }
  }

  /** The ranks of the set's items, ascending. */
  int[] ranks(ItemSet set) {
    int[] sorted = new int[set.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = ranks[set.get(i)];
    }
    Arrays.sort(sorted);
    return sorted;
  }

  String name(int rank) {
    return names[rank];
  }

  byte[] utf8(int rank) {
    if (encoded[rank] == null) {
      encoded[rank] = names[rank].getBytes(UTF_8);
    }
    return encoded[rank];
  }
}
