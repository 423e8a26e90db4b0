package dev.wildset.facets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.base.Budget;
import dev.wildset.sets.ItemSet;
import dev.wildset.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FindAllFacetsTest {
  static Mined mine(SetFamily data, int minCount, int threads) {
    return Mined.by(
        sink ->
            FindAllFacets.search(data, minCount, ItemSet.EMPTY, threads, Budget.UNLIMITED, sink));
  }

  @Test
  void randomDatabasesAgreeWithBruteForce() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 10, seed % 2 == 0 ? 30 : 400);
      int minCount = 1 + random.nextInt(1 + data.size() / 4);
      Mined mined = mine(data, minCount, 1);
      mined.assertHolds(BruteForce.frequent(data, minCount));
      assertThat(mined.counts())
          .isEqualTo(mined.facets().stream().map(facet -> BruteForce.count(data, facet)).toList());
      assertThat(mine(data, minCount, 3)).isEqualTo(mined);
      Complex complex =
          new Complex() {
            @Override
            public int universe() {
              return data.universe();
            }

            @Override
            public int count(ItemSet set) {
              int count = BruteForce.count(data, set);
              return count >= minCount ? count : NOT_A_FACE;
            }
          };
      Mined asked =
          (Mined.by(
              sink -> FindAllFacets.search(complex, ItemSet.EMPTY, 2, Budget.UNLIMITED, sink)));
      asked.assertHolds(BruteForce.frequent(data, minCount));
    }
  }
}
