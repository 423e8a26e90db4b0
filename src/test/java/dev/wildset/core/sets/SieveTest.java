package dev.wildset.core.sets;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SieveTest {
  private static final SetFamily TABLE_3 =
      SetFamily.of(
          10, Paper.sets("257 1267 245789 349 2358 238 125679 1347 4 2358 58 289 678 134679 25"));

  @Test
  void table3HasThePapersMaximalAndMinimalMembers() {
    assertThat(Arrays.stream(Sieve.maximal(TABLE_3, UNLIMITED)).map(index -> index + 1))
        .containsExactly(3, 5, 7, 13, 14);
    assertThat(Arrays.stream(Sieve.minimal(TABLE_3, UNLIMITED)).map(index -> index + 1))
        .containsExactly(2, 6, 9, 11, 12, 13, 15);
  }

  @Test
  void anEmptyFamilyHasNoMembersAndTheEmptySetLiesInsideEverySet() {
    SetFamily none = SetFamily.of(0, List.of());
    assertThat(Sieve.maximal(none, UNLIMITED)).isEmpty();
    assertThat(Sieve.minimal(none, UNLIMITED)).isEmpty();
    SetFamily mixed = SetFamily.of(2, List.of(ItemSet.of(1), ItemSet.EMPTY, ItemSet.EMPTY));
    assertThat(Sieve.maximal(mixed, UNLIMITED)).containsExactly(0);
    assertThat(Sieve.minimal(mixed, UNLIMITED)).containsExactly(1);
  }

  @Test
  void smallFamiliesAgreeWithPairwiseComparison() {
    for (int seed = 0; seed < 200; seed++) {
      assertAgrees(RandomData.transactions(RandomData.seeded(seed), 12, 150));
    }
  }

  @Test
  void aFamilyWithColumnsOfSeveralWordsAgreesWithPairwiseComparison() {
    Random random = RandomData.seeded(1);
    List<ItemSet> sets =
        Stream.generate(() -> ItemSet.of(random.ints(4 + random.nextInt(5), 0, 20).toArray()))
            .limit(1500)
            .toList();
    assertAgrees(SetFamily.of(20, sets));
  }

  private static void assertAgrees(SetFamily family) {
    List<ItemSet> sets = List.copyOf(family.asList());
    assertThat(Sieve.maximal(family, UNLIMITED))
        .isEqualTo(unbeaten(sets, (other, set) -> other.containsAll(set)));
    assertThat(Sieve.minimal(family, UNLIMITED))
        .isEqualTo(unbeaten(sets, (other, set) -> set.containsAll(other)));
  }

  private static int[] unbeaten(List<ItemSet> sets, BiPredicate<ItemSet, ItemSet> beats) {
    return IntStream.range(0, sets.size())
        .filter(
            i ->
                IntStream.range(0, sets.size())
                    .filter(j -> beats.test(sets.get(j), sets.get(i)))
                    .noneMatch(j -> j < i || !sets.get(j).equals(sets.get(i))))
        .toArray();
  }
}
