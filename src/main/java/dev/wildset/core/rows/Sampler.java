package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * Draws sets from disjoint rows, each set with exactly the same chance, however many there are. A
 * whole number below the total picks the row, and fair coins pick the set; nothing is rounded.
 *
 * @param setsBefore gives the number of sets before a row; called log {@code rows} times a draw
 * @param rowAt fetches a row by its number, from 0
 */
public record Sampler(
    int rows, BigInteger total, IntFunction<BigInteger> setsBefore, IntFunction<Row> rowAt) {
  /** Requires at least one set. */
  public Sampler {
    if (total.signum() <= 0) {
      throw new IllegalArgumentException("There is no set to draw.");
    }
  }

  /** A sampler for one or more rows that are in memory. */
  public static Sampler of(List<Row> rows) {
    BigInteger[] before = new BigInteger[rows.size()];
    BigInteger total = BigInteger.ZERO;
    for (int row = 0; row < before.length; row++) {
      before[row] = total;
      total = total.add(rows.get(row).itemsets());
    }
    return new Sampler(before.length, total, row -> before[row], rows::get);
  }

  /** One set, independent of those drawn earlier. */
  public ItemSet draw(Random random) {
    BigInteger rank;
    do {
      rank = new BigInteger(total.bitLength(), random);
    } while (rank.compareTo(total) >= 0);
    return drawFrom(rowAt.apply(rowOf(rank)), random);
  }

  private int rowOf(BigInteger rank) {
    int low = 0;
    int high = rows - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (setsBefore.apply(middle).compareTo(rank) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static ItemSet drawFrom(Row row, Random random) {
    ItemSet set = row.required().union(row.optional().filter(item -> random.nextBoolean()));
    for (ItemSet group : row.groups()) {
      ItemSet members;
      do {
        members = group.filter(item -> random.nextBoolean());
      } while (members.isEmpty());
      set = set.union(members);
    }
    return set;
  }
}
