package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Draws sets from disjoint rows, each set with exactly the same chance, however many there are. A
 * whole number below the total picks the row, and fair coins pick the set; nothing is rounded.
 *
 * @param rowOf gives the row that holds the set with a number, counting from 0 through all rows
 */
public record Sampler(BigInteger total, Function<BigInteger, Row> rowOf) {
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
    return new Sampler(total, rank -> rows.get(bisect(before.length, row -> before[row], rank)));
  }

  /** One set, independent of those drawn earlier. */
  public ItemSet draw(Random random) {
    BigInteger rank;
    do {
      rank = new BigInteger(total.bitLength(), random);
    } while (rank.compareTo(total) >= 0);
    return drawFrom(rowOf.apply(rank), random);
  }

  /** Which of some stretches of sets holds the one with this number, given the sets before each. */
  public static int bisect(int stretches, IntFunction<BigInteger> setsBefore, BigInteger rank) {
    int low = 0;
    int high = stretches - 1;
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
