package dev.wildset.core.facets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.generators.TreeSampler.Size;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.TransactionSample;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FacetEstimatorTest {
  @Test
  void smallSearchesAreCountedAsByBruteForce() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily sets = RandomData.transactions(random, 10, 60);
      int minCount = 1 + random.nextInt(1 + sets.size() / 4);
      Scope scope = seed % 2 == 0 ? Scope.ALL : RandomData.scope(random, sets.universe());
      Set<ItemSet> faces =
          BruteForce.frequent(sets, minCount).stream()
              .filter(set -> set.containsAll(scope.containing()) && set.size() <= scope.maxSize())
              .collect(Collectors.toSet());
      Size size = new FacetEstimator(sets, minCount, scope, Budget.UNLIMITED).estimate(50_000_000);
      assertThat(size.isExact()).as("seed %d", seed).isTrue();
      assertThat(Math.round(size.facets()))
          .as("seed %d", seed)
          .isEqualTo(BruteForce.maximal(faces).size());
    }
  }

  @Test
  void sampleOfLargerSearchIsCloseAndRepeatable() {
    SetFamily sets = baskets(300, 45, 0.4);
    long[] facets = {0};
    FindAllFacets.search(sets, 4, Scope.ALL, 1, Budget.UNLIMITED, (f, count, rows) -> facets[0]++);
    Size size = new FacetEstimator(sets, 4, Scope.ALL, Budget.UNLIMITED).estimate(3_000_000);
    assertThat(size.isExact()).isFalse();
    assertThat(size.facets() / facets[0]).isBetween(0.8, 1.25);
    assertThat(new FacetEstimator(sets, 4, Scope.ALL, Budget.UNLIMITED).estimate(3_000_000))
        .isEqualTo(size);
  }

  @Test
  void transactionsAreSampledOnlyWhileTheThresholdStaysHighEnough() {
    List<SetFamily> pieces = List.of(baskets(2000, 10, 0.5), baskets(2000, 10, 0.5));
    TransactionSample sample = TransactionSample.draw(pieces, 1000, 5000).orElseThrow();
    assertThat(sample.sets().size()).isBetween(900, 1100);
    assertThat(sample.scaled(1000)).isBetween(240, 260);
    assertThat(TransactionSample.draw(pieces, 10, 5000)).isEmpty();
  }

  private static SetFamily baskets(int size, int items, double density) {
    Random random = RandomData.seeded(1);
    return SetFamily.of(
        items, Stream.generate(() -> RandomData.set(random, items, density)).limit(size).toList());
  }
}
