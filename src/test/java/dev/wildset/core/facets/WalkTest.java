package dev.wildset.core.facets;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.sets.ItemSet;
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

/** The walk's own rows, and its layouts against the same search by plain questions. */
class WalkTest {
  @Test
  void generatorsGiveRowsThatAreDisjointAndCoverEveryFrequentItemset() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 10, seed % 2 == 0 ? 20 : 300);
      int minCount = 1 + random.nextInt(1 + data.size() / 4);

      walk(new WeightedTransactions(data, null), minCount, 2)
          .assertHolds(BruteForce.frequent(data, minCount));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "one full word,                  20,    64, 0.5,    4",
    "one transaction past a word,    20,    65, 0.5,    4",
    "tid-lists down to words,       150,  1500, 0.04,   2",
    "tid-lists down to bitmaps,      70,  9000, 0.1,   18",
    "merged and packed again,        17,  5000, 0.8,  700",
    "more than 64 columns merged,   130,  2100, 0.14,  16",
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

    Mined walked = walk(new WeightedTransactions(data, null), minCount, 3);

    assertThat(walked.facets()).hasSizeGreaterThan(2);
    assertThat(walked.equals(ask(data, minCount))).isTrue();
  }

  @Test
  void weightsCountAsCopies() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily lines =
          seed % 2 == 0
              ? RandomData.transactions(random, 12, 200)
              : SetFamily.of(
                  60, Stream.generate(() -> RandomData.set(random, 60, 0.05)).limit(200).toList());
      int[] weights = random.ints(lines.size(), 1, 1 << (1 + seed % 6)).toArray();
      List<ItemSet> copies = new ArrayList<>();
      for (int line = 0; line < lines.size(); line++) {
        copies.addAll(Collections.nCopies(weights[line], lines.get(line)));
      }
      int minCount = 1 + random.nextInt(1 + copies.size() / 30);

      assertThat(walk(new WeightedTransactions(lines, weights), minCount, 1))
          .isEqualTo(
              walk(
                  new WeightedTransactions(SetFamily.of(lines.universe(), copies), null),
                  minCount,
                  1));
    }
  }

  private static Mined walk(WeightedTransactions lines, int minCount, int threads) {
    int size = lines.sets().size();
    int count = lines.totalWeight(ItemSet.range(size).toArray(), size);
    Walk.Fork first =
        (branch, space) ->
            space.projector().first(lines, minCount, ItemSet.EMPTY, count, i -> true);
    return Mined.by(
        sink -> FindAllFacets.stream(Walk.from(first, Share.WHOLE), threads, UNLIMITED, sink));
  }

  private static Mined ask(SetFamily data, int minCount) {
    Complex complex = new FrequentSets(new VerticalLayout(data), minCount);
    return Mined.by(sink -> FindAllFacets.search(complex, ItemSet.EMPTY, 2, UNLIMITED, sink));
  }
}
