package dev.wildset.core.complexes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClosureOperatorTest {
  @Test
  void aClosureIsTheIntersectionOfTheTransactionsThatHoldTheSet() {
    for (int seed = 0; seed < 50; seed++) {
      SetFamily transactions = RandomData.transactions(RandomData.seeded(seed), 6, 12);
      ClosureOperator operator = ClosureOperator.of(new VerticalLayout(transactions));
      assertAgrees(operator, transactions.universe(), transactions.asList());
    }
  }

  @Test
  void aClosureIsTheLeastSupersetThatRespectsEveryImplication() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = RandomData.seeded(seed);
      int size = random.nextInt(7);
      List<ItemSet> sides =
          Stream.generate(() -> RandomData.set(random, 6, 0.3)).limit(2L * size).toList();
      SetFamily premises = SetFamily.of(6, sides.subList(0, size));
      SetFamily conclusions = SetFamily.of(6, sides.subList(size, 2 * size));
      List<ItemSet> closed =
          BruteForce.subsets(ItemSet.range(6)).stream()
              .filter(
                  set ->
                      IntStream.range(0, size)
                          .filter(i -> set.containsAll(premises.get(i)))
                          .allMatch(i -> set.containsAll(conclusions.get(i))))
              .toList();
      assertAgrees(new Implications(premises, conclusions), 6, closed);
    }
  }

  private static void assertAgrees(ClosureOperator operator, int universe, List<ItemSet> closed) {
    ItemSet all = ItemSet.range(universe);
    for (ItemSet set : BruteForce.subsets(all)) {
      ItemSet closure =
          closed.stream()
              .filter(c -> c.containsAll(set))
              .reduce(all, (a, b) -> a.filter(b::contains));
      assertThat(operator.close(set)).isEqualTo(closure);
      long keysInside =
          BruteForce.subsets(set).stream().map(operator::close).filter(closure::equals).count();
      assertThat(operator.isMinimalKey(set)).isEqualTo(keysInside == 1);
    }
  }
}
