package dev.wildset.core.rows;

import static dev.wildset.testing.Paper.set;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private static final int ITEMS = 9;

  @Test
  void restrictingCountingAndListingAgreeWithBruteForce() {
    for (int seed = 0; seed < 3000; seed++) {
      Random random = RandomData.seeded(seed);
      Row row = randomRow(random);
      ItemSet containing = RandomData.set(random, ITEMS, 0.1);
      ItemSet excluding = RandomData.set(random, ITEMS, 0.15);
      int minSize = random.nextInt(6);
      int maxSize = Math.max(0, minSize - 1 + random.nextInt(ITEMS));
      Selection selection = new Selection(containing, excluding, minSize, maxSize);

      List<ItemSet> anySize =
          BruteForce.expand(List.of(row)).stream()
              .filter(set -> set.containsAll(containing) && set.intersectionSize(excluding) == 0)
              .toList();
      List<ItemSet> selected =
          anySize.stream().filter(set -> minSize <= set.size() && set.size() <= maxSize).toList();

      assertThat(BruteForce.expand(selection.restrict(row).stream().toList()))
          .as("seed %d", seed)
          .containsExactlyElementsOf(anySize);
      assertThat(selection.count(List.of(row))).as("seed %d", seed).isEqualTo(selected.size());
      assertThat(list(selection, row).stream().sorted().toList())
          .as("seed %d", seed)
          .isEqualTo(selected);
    }
  }

  @Test
  void theThirdRowOfThePaperHas776SetsOfSize7() {
    Row third =
        new Row(ItemSet.EMPTY, ItemSet.of(13, 14, 15, 16), List.of(set("1234"), set("5678")));
    assertThat(new Selection(ItemSet.EMPTY, ItemSet.EMPTY, 7, 7).count(List.of(third)))
        .isEqualTo(776);
  }

  @Test
  void theFewLargestAndSmallestSetsOfAHugeRowAreListedWithoutVisitingTheRest() {
    Row row = new Row(ItemSet.EMPTY, ItemSet.range(200), List.of());
    assertThat(Selection.ALL.count(List.of(row))).isEqualTo(BigInteger.TWO.pow(200));
    assertThat(list(new Selection(ItemSet.EMPTY, ItemSet.EMPTY, 199, 200), row)).hasSize(201);
    assertThat(list(new Selection(ItemSet.EMPTY, ItemSet.EMPTY, 0, 1), row)).hasSize(201);
  }

  private static List<ItemSet> list(Selection selection, Row row) {
    List<ItemSet> sets = new ArrayList<>();
    selection.list(row).forEachRemaining(sets::add);
    return sets;
  }

  private static Row randomRow(Random random) {
    int[] part = random.ints(ITEMS, 0, 6).toArray();
    List<ItemSet> parts =
        IntStream.range(0, 5)
            .mapToObj(p -> ItemSet.range(ITEMS).filter(item -> part[item] == p))
            .toList();
    List<ItemSet> groups = parts.stream().skip(2).filter(group -> group.size() > 1).toList();
    return new Row(parts.get(0), parts.get(1), groups);
  }
}
