package dev.wildset.core.patterns;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TopKTest {
  @Test
  void theThresholdIsTheCountOfTheKthCommonestSetOfTwoOrMoreItems() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily transactions = RandomData.transactions(random, 8, 40);
      Scope given = RandomData.scope(random, transactions.universe());
      int k = 1 + random.nextInt(1 << random.nextInt(8));
      Counts counts = new Counts(transactions);
      int kth =
          counts.where(set -> set.size() >= 2 && BruteForce.isIn(given, set)).values().stream()
              .sorted(Comparator.reverseOrder())
              .skip(k - 1)
              .findFirst()
              .orElse(0);
      assertThreshold(transactions, k, given, Math.max(1, kth));
    }
  }

  @Test
  void setsOfLongTransactionsAreCountedWithoutBeingListed() {
    ItemSet all = ItemSet.range(70);
    SetFamily transactions = SetFamily.of(71, List.of(all, all, all.with(70)));
    assertThreshold(transactions, 1_000_000_000_000L, Scope.ALL, 3);
  }

  @Test
  void askingForNoItemsetIsRefused() {
    assertThatThrownBy(() -> TopK.threshold(Paper.TABLE_4, 0, Scope.ALL, UNLIMITED))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("1 or more");
  }

  private static void assertThreshold(SetFamily transactions, long k, Scope given, int expected) {
    FrequentSets occurring = new FrequentSets(new VerticalLayout(transactions), 1);
    assertThat(TopK.threshold(transactions, k, given, UNLIMITED)).isEqualTo(expected);
    assertThat(TopK.threshold(occurring, k, given, UNLIMITED)).isEqualTo(expected);
  }
}
