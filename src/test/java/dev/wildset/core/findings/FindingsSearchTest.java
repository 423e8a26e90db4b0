package dev.wildset.core.findings;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteFindings;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingsSearchTest {
  private static final Scope ALL = new Scope(ItemSet.EMPTY, Integer.MAX_VALUE);

  @Test
  void pairsAreTheFrequentOnesThatHoldTheGivenItems() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = BruteFindings.small(random);
      int minCount = 1 + random.nextInt(20);
      List<ItemSet> frequent =
          BruteForce.frequent(data, minCount).stream().filter(s -> s.size() <= 2).sorted().toList();
      ItemSet given = seed % 2 == 0 ? ItemSet.EMPTY : frequent.get(random.nextInt(frequent.size()));
      Map<List<Integer>, Integer> expected = new HashMap<>();
      for (ItemSet set : frequent) {
        if (set.size() == 2 && set.containsAll(given)) {
          expected.put(List.of(set.get(0), set.get(1)), BruteForce.count(data, set));
          expected.put(List.of(set.get(1), set.get(0)), BruteForce.count(data, set));
        }
      }

      PairCounts pairs = search(data, minCount).pairs(minCount, given);

      Map<List<Integer>, Integer> found = new HashMap<>();
      for (int item = 0; item < pairs.items(); item++) {
        assertThat(pairs.partners(item)).isSorted().doesNotHaveDuplicates();
        for (int at = 0; at < pairs.partners(item).length; at++) {
          found.put(List.of(item, pairs.partners(item)[at]), pairs.counts(item)[at]);
        }
      }
      assertThat(found).as("seed %d", seed).isEqualTo(expected);
    }
  }

  @Test
  void bundlesOfSmallDataEqualTheirDefinition() {
    int withBundles = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = BruteFindings.small(random);
      int minCount = 2 + random.nextInt(20);
      Scope scope = seed % 2 == 0 ? ALL : RandomData.scope(random, data.universe());

      FindingsSearch.Bundles found = bundles(data, minCount, scope);

      assertThat(found.isExhaustive()).isTrue();
      assertSame(found.ranked(), BruteFindings.bundles(data, minCount, scope));
      withBundles += found.ranked().isEmpty() ? 0 : 1;
    }
    assertThat(withBundles).isGreaterThan(50);
  }

  @Test
  void aBundleNeedNotHaveAPairThatGoesTogether() {
    List<ItemSet> oddSizes =
        List.of(ItemSet.of(0), ItemSet.of(1), ItemSet.of(2), ItemSet.of(0, 1, 2));
    SetFamily data =
        SetFamily.of(3, IntStream.range(0, 200).mapToObj(t -> oddSizes.get(t % 4)).toList());

    assertThat(bundles(data, 5, ALL).ranked())
        .extracting(Bundle::items)
        .containsExactly(ItemSet.range(3));
  }

  @Test
  void independentItemsGiveNoBundleInAtLeast95Of100Datasets() {
    int clean = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = RandomData.seeded(seed);
      double noise = 0.05 + 0.2 * random.nextDouble();
      SetFamily data = BruteFindings.planted(random, 20, 1000, noise, List.of(), 0);
      clean += bundles(BruteFindings.ranked(data), 5, ALL).ranked().isEmpty() ? 1 : 0;
    }
    assertThat(clean).isGreaterThanOrEqualTo(95);
  }

  /** At count 1, the noise has too many itemsets to test them all. */
  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void plantedBundlesComeOutOnTopEachOnceWithExactFigures(int minCount) {
    List<ItemSet> planted =
        List.of(
            ItemSet.of(0, 1),
            ItemSet.of(2, 3, 4),
            ItemSet.of(5, 6, 7, 8),
            ItemSet.of(9, 10, 11, 12, 13));
    SetFamily data =
        BruteFindings.ranked(
            BruteFindings.planted(RandomData.seeded(1), 60, 1500, 0.1, planted, 0.08));

    FindingsSearch.Bundles found = bundles(data, minCount, ALL);

    // The planted items are the 14 commonest.
    List<Bundle> top = found.ranked().subList(0, 4);
    assertThat(found.isExhaustive()).isEqualTo(minCount > 1);
    assertThat(top).extracting(bundle -> bundle.items().size()).containsExactly(5, 4, 3, 2);
    assertThat(top.stream().map(Bundle::items).reduce(ItemSet::union)).contains(ItemSet.range(14));
    assertSame(
        found.ranked(),
        found.ranked().stream()
            .flatMap(b -> BruteFindings.tested(data, b.items()).stream())
            .toList());
  }

  @Test
  void suggestionsOfFewItemsAreTheWeightsOfRidgeRegression() {
    SetFamily data = BruteFindings.small(RandomData.seeded(3));
    int items = data.universe();
    Suggestions model = search(data, 1).suggestions(2);

    // Coordinate descent on the transactions, with the ridge of 2 that little data gets.
    for (int target = 0; target < items; target++) {
      double[] weights = new double[items];
      for (int step = 0; step < 300 * items; step++) {
        int item = step % items;
        double rest = BruteForce.count(data, ItemSet.of(item, target));
        for (int other = 0; other < items; other++) {
          rest -=
              other == item ? 0 : weights[other] * BruteForce.count(data, ItemSet.of(item, other));
        }
        weights[item] = item == target ? 0 : rest / (data.itemCounts()[item] + 2);
      }
      double bonus = 0.1 * data.itemCounts()[target] / data.size();
      for (int item = 0; item < items; item++) {
        int at = Arrays.stream(model.targets(item)).boxed().toList().indexOf(target);
        double stored = at < 0 ? 0 : model.weights(item)[at] / 1e6;
        double expected = item == target ? 0 : Math.max(0, weights[item] + bonus);
        assertThat(stored - expected).isBetween(-1e-5, 1e-5);
      }
    }
  }

  @Test
  void onlyAFewTransactionsFarLargerThanTheRestAreReported() {
    int[] bySize = new int[101];
    bySize[4] = 1000;
    assertThat(LargeTransactions.among(1000, bySize)).isEmpty();
    bySize[100] = 1;
    assertThat(LargeTransactions.among(1001, bySize)).isEmpty();
    bySize[80] = 2;
    assertThat(LargeTransactions.among(1003, bySize))
        .contains(new LargeTransactions(3, 80, 11_270.0 / 17_270));
    bySize[80] = 500;
    assertThat(LargeTransactions.among(1501, bySize)).isEmpty();
  }

  private static void assertSame(List<Bundle> found, List<Bundle> expected) {
    assertThat(found)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * b, Double.class)
        .isEqualTo(expected);
  }

  private static FindingsSearch.Bundles bundles(SetFamily data, int minCount, Scope scope) {
    Totals totals = new Totals();
    FindAllFacets.search(data, minCount, scope, 1, UNLIMITED, totals);
    FindingsSearch search = search(data, minCount);
    PairCounts pairs = search.pairs(minCount, ItemSet.EMPTY);
    return search.bundles(minCount, scope.containing(), pairs, totals.sizeCounts());
  }

  private static FindingsSearch search(SetFamily data, int minCount) {
    return new FindingsSearch(new MemoryCounts(data, minCount, UNLIMITED), data.size(), UNLIMITED);
  }
}
