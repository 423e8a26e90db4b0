package dev.wildset.core.facets;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WideSearchTest {
  @Test
  void facetsAndCountsAgreeWithBruteForce() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 9, seed % 3 == 0 ? 140 : 12);
      int minCount = 1 + random.nextInt(1 + data.size() / 3);
      int maxSize = seed % 2 == 0 ? 1 + random.nextInt(5) : Scope.ANY_SIZE;
      Set<ItemSet> faces = BruteForce.frequent(data, minCount);
      faces.removeIf(face -> face.size() > maxSize);
      List<Face> expected =
          BruteForce.maximal(faces).stream()
              .filter(facet -> !facet.equals(ItemSet.EMPTY))
              .map(facet -> new Face(facet, BruteForce.count(data, facet)))
              .toList();

      assertThat(
              WideSearch.within(Long.MAX_VALUE, data, minCount, maxSize, UNLIMITED)
                  .orElse(List.of()))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void givesUpWhenItsStepsAreSpent() {
    assertThat(WideSearch.within(20, Paper.TABLE_4, 2, Scope.ANY_SIZE, UNLIMITED)).isEmpty();
  }
}
