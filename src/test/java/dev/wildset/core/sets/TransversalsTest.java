package dev.wildset.core.sets;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.input.file.SetFile;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import dev.wildset.testing.SharedData;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class TransversalsTest {
  @Test
  void noEdgeLeavesTheEmptySetAndAnEmptyEdgeLeavesNothing() {
    assertThat(minimal(SetFamily.of(3, List.of()))).containsExactly(ItemSet.EMPTY);
    assertThat(minimal(SetFamily.of(3, List.of(ItemSet.of(1), ItemSet.EMPTY)))).isEmpty();
  }

  @Test
  void transversalsAgreeWithBruteForce() {
    for (int seed = 0; seed < 200; seed++) {
      SetFamily drawn = RandomData.transactions(RandomData.seeded(seed), 9, 80);
      List<ItemSet> edges = drawn.asList().stream().filter(edge -> !edge.isEmpty()).toList();
      Predicate<ItemSet> meetsAll =
          set -> edges.stream().allMatch(edge -> edge.intersectionSize(set) > 0);
      assertThat(minimal(SetFamily.of(drawn.universe(), edges)))
          .containsExactlyInAnyOrderElementsOf(BruteForce.minimal(drawn.universe(), meetsAll));
    }
  }

  @Test
  void minimalSetsOutsideAFamilyAreConfinedToTheAllowedExtensions() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily family = RandomData.transactions(random, 9, 80);
      int maxSize = 1 + random.nextInt(6);
      List<ItemSet> members = List.copyOf(family.asList());
      List<ItemSet> found = new ArrayList<>();
      Transversals.minimalOutside(
          family,
          (set, items) -> set.size() < maxSize ? items : ItemSet.EMPTY,
          UNLIMITED,
          found::add);
      Predicate<ItemSet> isOutside = set -> members.stream().noneMatch(m -> m.containsAll(set));
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              BruteForce.minimal(family.universe(), isOutside).stream()
                  .filter(set -> set.size() <= maxSize)
                  .toList());
    }
  }

  @Test
  void aTransversalOfThousandsOfItemsDoesNotOverflowTheStack() {
    ItemSet all = ItemSet.range(3000);
    SetFamily singletons = SetFamily.of(3000, all.stream().mapToObj(ItemSet::of).toList());
    assertThat(minimal(singletons)).containsExactly(all);
  }

  @Test
  void deadEndsDoNotHoldUpTheFirstTransversalOfALargeHypergraph() {
    SetFamily edges =
        SetFile.read(
                SharedData.file("T10I4D100K.dat.gz").toString(),
                InputStream.nullInputStream(),
                UNLIMITED)
            .transactions();
    int[] steps = {0};
    Budget bounded = () -> assertThat(++steps[0] < 200_000).as("within the steps allowed").isTrue();
    assertThatThrownBy(
            () ->
                Transversals.minimal(
                    edges,
                    bounded,
                    first -> {
                      throw new CancellationException("found one");
                    }))
        .hasMessage("found one");
  }

  private static List<ItemSet> minimal(SetFamily edges) {
    List<ItemSet> found = new ArrayList<>();
    Transversals.minimal(edges, UNLIMITED, found::add);
    return found;
  }
}
