package dev.wildset.core.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VerticalLayoutTest {
  @Test
  void holdersAndCountsAgreeWithAScan() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily family = RandomData.transactions(random, 40, 200);
      VerticalLayout layout = new VerticalLayout(family);
      ItemSet all = ItemSet.range(family.universe());
      for (int size = 0; size < 4; size++) {
        assertAgrees(layout, ItemSet.of(random.ints(size, 0, family.universe()).toArray()), all);
      }
    }
  }

  @Test
  void itemsTooManyForABitmapEachAreFoundThroughTheirLists() {
    Random random = RandomData.seeded(0);
    int universe = 30_000;
    List<ItemSet> sets =
        Stream.generate(() -> ItemSet.of(random.ints(2, 0, universe).toArray()))
            .map(rare -> rare.union(RandomData.set(random, 3, 0.5)))
            .limit(20_000)
            .toList();
    VerticalLayout layout = new VerticalLayout(SetFamily.of(universe, sets));
    for (ItemSet member : sets.subList(0, 4)) {
      assertAgrees(layout, member, member.union(ItemSet.range(40)));
      assertAgrees(layout, ItemSet.of(0), member);
    }
  }

  private static void assertAgrees(VerticalLayout layout, ItemSet set, ItemSet others) {
    SetFamily family = layout.family();
    int[] members =
        IntStream.range(0, family.size()).filter(t -> family.get(t).containsAll(set)).toArray();
    int[] counts = others.stream().map(item -> BruteForce.count(family, set.with(item))).toArray();
    Subfamily holders = layout.holders(set);
    assertThat(layout.count(set)).isEqualTo(members.length);
    assertThat(holders.first(family.size())).isEqualTo(members);
    assertThat(holders.countEach(others)).isEqualTo(counts);
    ItemSet shortlist = holders.shortlist(others, 2);
    assertThat(others.containsAll(shortlist)).isTrue();
    for (int i = 0; i < counts.length; i++) {
      assertThat(counts[i] < 2 || shortlist.contains(others.get(i))).isTrue();
      assertThat(holders.holding(others.get(i)).size()).isEqualTo(counts[i]);
      assertThat(holders.any(others.get(i), true)).isEqualTo(counts[i] > 0);
      assertThat(holders.any(others.get(i), false)).isEqualTo(counts[i] < members.length);
    }
  }
}
