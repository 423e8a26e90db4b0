package dev.wildset.core.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The brute-force oracle computes with item sets, so they are checked against the JDK's. */
class ItemSetTest {
  @Test
  void everyOperationAgreesWithABitSet() {
    for (int seed = 0; seed < 1000; seed++) {
      Random random = RandomData.seeded(seed);
      int universe = 1 + random.nextInt(seed % 2 == 0 ? 5 : 200);
      int[] left = random.ints(random.nextInt(2 * universe), 0, universe).toArray();
      int[] right = random.ints(random.nextInt(universe), 0, universe).toArray();
      int item = random.nextInt(universe);
      ItemSet a = ItemSet.of(left.clone());
      ItemSet b = ItemSet.of(right.clone());
      int[] common = changed(left, set -> set.and(bits(right)));

      assertThat(a.toArray()).isEqualTo(bits(left).stream().toArray());
      assertThat(a.union(b).toArray()).isEqualTo(changed(left, set -> set.or(bits(right))));
      assertThat(a.minus(b).toArray()).isEqualTo(changed(left, set -> set.andNot(bits(right))));
      assertThat(a.with(item).toArray()).isEqualTo(changed(left, set -> set.set(item)));
      assertThat(a.without(item).toArray()).isEqualTo(changed(left, set -> set.clear(item)));
      assertThat(a.filter(bits(right)::get).toArray()).isEqualTo(common);
      assertThat(a.intersectionSize(b)).isEqualTo(common.length);
      assertThat(a.contains(item)).isEqualTo(bits(left).get(item));
      assertThat(a.containsAll(b)).isEqualTo(common.length == bits(right).cardinality());
      assertThat(a.equals(b)).isEqualTo(bits(left).equals(bits(right)));
      assertThat(a.compareTo(b) == 0).isEqualTo(bits(left).equals(bits(right)));
      assertThat(Integer.signum(a.compareTo(b))).isEqualTo(-Integer.signum(b.compareTo(a)));
    }
  }

  private static int[] changed(int[] items, Consumer<BitSet> change) {
    BitSet bits = bits(items);
    change.accept(bits);
    return bits.stream().toArray();
  }

  private static BitSet bits(int[] items) {
    BitSet bits = new BitSet();
    Arrays.stream(items).forEach(bits::set);
    return bits;
  }
}
