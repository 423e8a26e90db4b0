package dev.wildset.db;

import dev.wildset.core.Names;
import dev.wildset.core.sets.ItemSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Item names by their rank in sorted order, so that sorting a set's names compares only numbers.
 */
public final class SortedNames {
  private final int[] ranks;
  private final String[] names;
  private final Object[] converted;
  private final long[] rankBits;

  /** Ranks the names, which are given in the order of their items. */
  public SortedNames(List<String> byItem) {
    String[] given = byItem.toArray(String[]::new);
    int[] items =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparing(item -> given[item], Names.ORDER))
            .mapToInt(Integer::intValue)
            .toArray();
    ranks = new int[items.length];
    names = new String[items.length];
    converted = new Object[items.length];
    rankBits = new long[items.length / Long.SIZE + 1];
    for (int rank = 0; rank < items.length; rank++) {
      ranks[items[rank]] = rank;
      names[rank] = given[items[rank]];
    }
  }

  /** The ranks of the set's items, ascending. */
  public int[] ranks(ItemSet set) {
    int[] sorted = new int[set.size()];
    if (rankBits.length > sorted.length * (long) sorted.length / 4) {
      // An insertion sort: such a set is short, and a library sort takes long to compile.
      for (int next = 0; next < sorted.length; next++) {
        int rank = ranks[set.get(next)];
        int at = next;
        for (; at > 0 && sorted[at - 1] > rank; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = rank;
      }
      return sorted;
    }
    // With few names, setting bits and reading them back is quicker than comparing.
    for (int i = 0; i < sorted.length; i++) {
      int rank = ranks[set.get(i)];
      rankBits[rank / Long.SIZE] |= 1L << rank;
    }
    int size = 0;
    for (int word = 0; word < rankBits.length; word++) {
      for (long bits = rankBits[word]; bits != 0; bits &= bits - 1) {
        sorted[size++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
      rankBits[word] = 0;
    }
    return sorted;
  }

  public int size() {
    return names.length;
  }

  public int rank(int item) {
    return ranks[item];
  }

  public String name(int rank) {
    return names[rank];
  }

  /** The name in a driver's own form, which is made once. All callers must ask for the same. */
  public Object converted(int rank, Function<String, Object> converter) {
    if (converted[rank] == null) {
      converted[rank] = converter.apply(names[rank]);
    }
    return converted[rank];
  }
}
