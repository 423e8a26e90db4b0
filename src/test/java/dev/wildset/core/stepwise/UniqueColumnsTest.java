package dev.wildset.core.stepwise;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UniqueColumnsTest {
  @Test
  void keysAgreeWithBruteForce() {
    int withSeveral = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = RandomData.seeded(seed);
      int rows = random.nextInt(seed % 10 == 0 ? 200 : 20);
      int[][] columns = new int[1 + random.nextInt(7)][];
      Arrays.setAll(columns, c -> random.ints(rows, 0, 1 + random.nextInt(12)).toArray());
      int maxSize = seed % 2 == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(3);
      List<ItemSet> keys =
          BruteForce.minimal(columns.length, set -> distinctRows(columns, set) == rows).stream()
              .filter(key -> key.size() <= maxSize)
              .toList();
      assertThat(
              UniqueColumns.minimal(columns, maxSize, ResultLimits.uniqueColumns(1000), UNLIMITED))
          .containsExactlyInAnyOrderElementsOf(keys);
      withSeveral += keys.size() > 1 ? 1 : 0;
    }
    assertThat(withSeveral).isGreaterThan(30);
  }

  @Test
  void moreKeysThanTheLimitAreRefused() {
    int[][] columns = {{0, 1}, {0, 1}, {1, 0}};
    assertThatThrownBy(
            () -> UniqueColumns.minimal(columns, 3, ResultLimits.uniqueColumns(2), UNLIMITED))
        .hasMessageContainingAll("more than 2 minimal keys", "--max-size");
  }

  private static long distinctRows(int[][] columns, ItemSet chosen) {
    return IntStream.range(0, columns[0].length)
        .mapToObj(row -> chosen.stream().mapToObj(column -> columns[column][row]).toList())
        .distinct()
        .count();
  }
}
