package dev.wildset.core.rows;

import static dev.wildset.testing.Paper.set;
import static dev.wildset.testing.Paper.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.Uniformity;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  @Test
  void everySetHasTheSameChanceWhateverTheSizeOfItsRow() {
    List<Row> rows =
        List.of(
            new Row(ItemSet.EMPTY, set("123"), List.of()),
            new Row(set("9"), ItemSet.EMPTY, List.of()),
            new Row(ItemSet.EMPTY, set("12"), sets("45 678")),
            new Row(set("39"), ItemSet.EMPTY, List.of()));
    Uniformity.assertUniform(draw(rows, 20_000), BruteForce.expand(rows));
  }

  @Test
  void rowsPastTwoToThe64KeepTheirShares() {
    Row small = new Row(ItemSet.of(200), ItemSet.range(100), List.of());
    Row large = new Row(ItemSet.EMPTY, ItemSet.range(100), List.of(ItemSet.of(201, 202)));
    List<ItemSet> draws = draw(List.of(small, large), 4000);

    assertThat(draws).doesNotHaveDuplicates().allMatch(s -> small.contains(s) || large.contains(s));
    assertThat(draws.stream().filter(small::contains).count()).isBetween(890L, 1110L);
    for (int item : ItemSet.range(100).toArray()) {
      assertThat(draws.stream().filter(set -> set.contains(item)).count()).isBetween(1860L, 2140L);
    }
  }

  private static List<ItemSet> draw(List<Row> rows, int times) {
    Sampler sampler = Sampler.of(rows);
    Random random = RandomData.seeded(1);
    return Stream.generate(() -> sampler.draw(random)).limit(times).toList();
  }
}
