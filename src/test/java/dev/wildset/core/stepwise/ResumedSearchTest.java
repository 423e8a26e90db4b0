package dev.wildset.core.stepwise;

import static dev.wildset.core.Budget.UNLIMITED;
import static dev.wildset.testing.Paper.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.complexes.Examples;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResumedSearchTest {
  private static final List<String> NAMES = List.of("0123456789".split(""));

  @Test
  void resumingAnyComplexFromAnyOfItsFacetsGivesTheFullResult() {
    for (int seed = 0; seed < 200; seed++) {
      Complex complex = Examples.complex(seed);
      SearchChoices choices = seed % 3 == 0 ? SearchChoices.ORDERED : SearchChoices.random(seed);
      assertResumes(
          RandomData.seeded(seed),
          Examples.faces(complex),
          complex::count,
          (known, sink) -> ResumedSearch.search(complex, known, choices, UNLIMITED, sink));
    }
  }

  @Test
  void resumingFrequentSetsGivesTheFullResultInAnyScope() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily transactions = RandomData.transactions(random, 10, 30);
      int minCount = 1 + random.nextInt(4);
      Scope scope = RandomData.scope(random, transactions.universe());
      Set<ItemSet> faces = BruteForce.frequent(transactions, minCount);
      faces.removeIf(face -> !BruteForce.isIn(scope, face));
      assertResumes(
          random,
          faces,
          facet -> BruteForce.count(transactions, facet),
          (known, sink) ->
              ResumedSearch.search(transactions, minCount, scope, known, 2, UNLIMITED, sink));
    }
  }

  @Test
  void wideDataThatDrownsTheGeneratorsStillGivesTheFullResult() {
    Random random = RandomData.seeded(0);
    List<ItemSet> all = Stream.generate(() -> RandomData.set(random, 3000, 0.25)).limit(6).toList();
    SetFamily transactions = SetFamily.of(3000, all);
    KnownFacets known = known(all.subList(0, 3));
    Totals resumed = new Totals();
    ResumedSearch.search(transactions, 1, Scope.ALL, known, 1, UNLIMITED, resumed);
    Totals whole = new Totals();
    FacetsToFaces.inOrder(all, UNLIMITED, whole);
    assertThat(resumed.facets()).isEqualTo(6);
    assertThat(resumed.itemsets()).isEqualTo(whole.itemsets());
  }

  @Test
  void aSetThatIsNotAFacetIsRefusedWithItsPlaceAndTheReason() {
    assertThatThrownBy(() -> resume("13679 239", ItemSet.EMPTY))
        .hasMessageStartingWith("line 2: {2, 3, 9} is not a facet, because it is not frequent.");
    assertThatThrownBy(() -> resume("1367", ItemSet.EMPTY))
        .hasMessageStartingWith(
            "line 1: {1, 3, 6, 7} is not a facet, because it is still frequent");
    assertThatThrownBy(() -> resume("4789 13679", set("4")))
        .hasMessageContainingAll("line 2", "lacks the required item 4");
  }

  private static void resume(String facets, ItemSet containing) {
    ResumedSearch.search(
        Paper.TABLE_4,
        2,
        new Scope(containing, Scope.ANY_SIZE),
        known(Paper.sets(facets)),
        1,
        UNLIMITED,
        (f, c, r) -> {});
  }

  private static KnownFacets known(List<ItemSet> sets) {
    return KnownFacets.named(sets, index -> "line " + (index + 1), NAMES);
  }

  private static void assertResumes(
      Random random,
      Set<ItemSet> faces,
      ToIntFunction<ItemSet> counts,
      BiConsumer<KnownFacets, FacetSink> search) {
    List<ItemSet> all = new ArrayList<>(BruteForce.maximal(faces));
    Collections.shuffle(all, random);
    List<ItemSet> some = all.subList(0, random.nextInt(all.size() + 1));
    List<ItemSet> withRepeat = new ArrayList<>(some);
    some.stream().limit(1).forEach(withRepeat::add);
    Mined mined = Mined.by(sink -> search.accept(known(withRepeat), sink));
    mined.assertHolds(faces);
    assertThat(mined.counts()).isEqualTo(mined.facets().stream().map(counts::applyAsInt).toList());
    assertThat(mined.facets().subList(0, some.size())).containsExactlyInAnyOrderElementsOf(some);
  }
}
