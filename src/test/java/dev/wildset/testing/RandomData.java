package dev.wildset.testing;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded inputs for property tests. */
public final class RandomData {
  private RandomData() {}

  /** A generator whose first values differ even between neighbouring seeds. */
  public static Random seeded(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  public static ItemSet set(Random random, int universe, double density) {
    return ItemSet.range(universe).filter(item -> random.nextDouble() < density);
  }

  /** Sparse to dense, with skewed items, shared patterns, repeats and empty transactions. */
  public static SetFamily transactions(Random random, int maxItems, int maxTransactions) {
    int universe = 1 + random.nextInt(maxItems);
    double density = 0.1 + 0.8 * random.nextDouble();
    double[] chance = random.doubles(universe).map(skew -> density * (0.4 + skew)).toArray();
    List<ItemSet> transactions = new ArrayList<>();
    for (int left = 1 + random.nextInt(maxTransactions); left > 0; left--) {
      ItemSet next = ItemSet.range(universe).filter(item -> random.nextDouble() < chance[item]);
      if (!transactions.isEmpty() && random.nextInt(4) == 0) {
        ItemSet earlier = transactions.get(random.nextInt(transactions.size()));
        next = random.nextBoolean() ? earlier : earlier.union(set(random, universe, 0.1));
      }
      transactions.add(next);
    }
    return SetFamily.of(universe, transactions);
  }

  /** Mostly every itemset, but also sets with given items, sets of a few items, and both. */
  public static Scope scope(Random random, int universe) {
    ItemSet given = set(random, universe, random.nextInt(3) == 0 ? 0.2 : 0);
    int small = Math.max(1, given.size() + random.nextInt(5));
    return new Scope(given, random.nextBoolean() ? small : Scope.ANY_SIZE);
  }
}
