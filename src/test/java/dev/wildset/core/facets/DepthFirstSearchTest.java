package dev.wildset.core.facets;

import static dev.wildset.core.Budget.UNLIMITED;
import static dev.wildset.core.sets.Scope.ANY_SIZE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.facets.generators.DepthFirstSearch;
import dev.wildset.core.facets.generators.ProgressRange;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.core.sets.WeightedTransactions;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The rows of the depth-first search, and its layouts against the same search by plain questions.
 */
class DepthFirstSearchTest {
  @Test
  void generatorsGiveRowsThatAreDisjointAndCoverEveryFrequentItemset() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 10, seed % 2 == 0 ? 20 : 300);
      int minCount = 1 + random.nextInt(1 + data.size() / 4);

      depthFirst(new WeightedTransactions(data, null), minCount, ANY_SIZE, 2)
          .assertHolds(BruteForce.frequent(data, minCount));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "one full word,                  20,    64, 0.5,    4",
    "one transaction past a word,    20,    65, 0.5,    4",
    "tid-lists down to words,       300,  1500, 0.015,  2",
    "tid-lists down to tid-lists,   200,  9000, 0.02,   4",
    "bit rows down to words,        150,  1500, 0.04,   2",
    "bit rows of one word,          200,    60, 0.12,   2",
    "bit rows down to bitmaps,       70,  9000, 0.1,   18",
    "merged and packed again,        17,  5000, 0.8,  700",
    "more than 64 columns merged,    70,  2100, 0.27,  55",
    "whole blocks of words,          24, 20000, 0.5, 1300",
    "facets of more than 64 items,   80,     4, 0.97,   2",
  })
  void everyLayoutGivesTheSameRowsAsQuestionsDo(
      String layout, int items, int transactions, double density, int minCount) {
    Random random = RandomData.seeded(items);
    SetFamily data =
        SetFamily.of(
            items,
            Stream.generate(() -> RandomData.set(random, items, density))
                .limit(transactions)
                .toList());

    for (int maxSize : new int[] {ANY_SIZE, 2, minCount > 2 ? 3 : 1}) {
      Mined inMemory = depthFirst(new WeightedTransactions(data, null), minCount, maxSize, 3);

      assertThat(inMemory.facets()).hasSizeGreaterThan(2);
      assertThat(inMemory.equals(ask(data, minCount, maxSize))).as("up to %d", maxSize).isTrue();
    }
  }

  @Test
  void weightsCountAsCopies() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily weighted =
          seed % 2 == 0
              ? RandomData.transactions(random, 12, 200)
              : SetFamily.of(
                  60, Stream.generate(() -> RandomData.set(random, 60, 0.05)).limit(200).toList());
      int[] weights = random.ints(weighted.size(), 1, 1 << (1 + seed % 6)).toArray();
      List<ItemSet> copies = new ArrayList<>();
      for (int tid = 0; tid < weighted.size(); tid++) {
        copies.addAll(Collections.nCopies(weights[tid], weighted.get(tid)));
      }
      int minCount = 1 + random.nextInt(1 + copies.size() / 30);

      assertThat(depthFirst(new WeightedTransactions(weighted, weights), minCount, ANY_SIZE, 1))
          .isEqualTo(
              depthFirst(
                  new WeightedTransactions(SetFamily.of(weighted.universe(), copies), null),
                  minCount,
                  ANY_SIZE,
                  1));
    }
  }

  private static Mined depthFirst(
      WeightedTransactions weighted, int minCount, int maxSize, int threads) {
    int size = weighted.sets().size();
    int count = weighted.totalWeight(ItemSet.range(size).toArray(), size);
    DepthFirstSearch whole =
        DepthFirstSearch.from(
            () -> weighted,
            minCount,
            maxSize,
            ItemSet.EMPTY,
            count,
            item -> true,
            ProgressRange.WHOLE);
    return Mined.by(sink -> FindAllFacets.stream(whole, threads, UNLIMITED, sink));
  }

  private static Mined ask(SetFamily data, int minCount, int maxSize) {
    Complex complex = new FrequentSets(new VerticalLayout(data), minCount).upTo(maxSize);
    return Mined.by(sink -> FindAllFacets.search(complex, Scope.ALL, 2, UNLIMITED, sink));
  }
}
