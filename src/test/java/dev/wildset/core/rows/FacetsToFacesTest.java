package dev.wildset.core.rows;

import static dev.wildset.core.Budget.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.RandomData;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FacetsToFacesTest {
  @Test
  void rowsAreDisjointAndCoverEveryFaceInAnyOrderOfFacets() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily sets = RandomData.transactions(random, 11, 150);
      List<ItemSet> facets = new ArrayList<>(BruteForce.maximal(sets.asList()));
      Collections.shuffle(facets, random);
      SetFamily family = SetFamily.of(sets.universe(), facets);
      Set<ItemSet> faces = BruteForce.frequent(family, 1);

      Mined compressed = Mined.by(sink -> FacetsToFaces.compress(family, 1, UNLIMITED, sink));

      compressed.assertHolds(faces);
      assertThat(Mined.by(sink -> FacetsToFaces.compress(family, 3, UNLIMITED, sink)))
          .isEqualTo(compressed);
      Mined.by(sink -> FacetsToFaces.inOrder(facets, UNLIMITED, sink)).assertHolds(faces);
    }
  }

  @Test
  void totalsBySizeAgreeWithTheFacesListed() {
    for (int seed = 0; seed < 100; seed++) {
      SetFamily sets = RandomData.transactions(RandomData.seeded(seed), 11, 12);
      SetFamily facets = SetFamily.of(sets.universe(), BruteForce.maximal(sets.asList()));
      Set<ItemSet> faces = BruteForce.frequent(facets, 1);
      long[] bySize = new long[faces.stream().mapToInt(ItemSet::size).max().orElseThrow() + 1];
      faces.forEach(face -> bySize[face.size()]++);
      Totals totals = new Totals();

      FacetsToFaces.compress(facets, 1, UNLIMITED, totals);

      assertThat(totals.sizeCounts().stream().mapToLong(BigInteger::longValueExact).toArray())
          .isEqualTo(bySize);
      assertThat(totals.itemsets()).isEqualTo(faces.size());
    }
  }

  @Test
  void longFacetsGiveTheTotalOfInclusionAndExclusion() {
    Random random = RandomData.seeded(3);
    List<ItemSet> facets =
        Stream.generate(() -> RandomData.set(random, 300, 0.5)).limit(9).toList();
    BigInteger expected = BigInteger.ZERO;
    for (ItemSet some : BruteForce.subsets(ItemSet.range(9)).subList(1, 512)) {
      ItemSet shared =
          some.stream().mapToObj(facets::get).reduce((a, b) -> a.filter(b::contains)).get();
      BigInteger subsets = BigInteger.TWO.pow(shared.size());
      expected = some.size() % 2 == 1 ? expected.add(subsets) : expected.subtract(subsets);
    }
    Totals totals = new Totals();

    FacetsToFaces.compress(SetFamily.of(300, facets), 2, UNLIMITED, totals);

    assertThat(totals.itemsets()).isEqualTo(expected);
  }

  @Test
  void tensOfThousandsOfFacetsGiveTheCountsThatTheirSearchGave() {
    Random random = RandomData.seeded(4);
    SetFamily data =
        SetFamily.of(
            30, Stream.generate(() -> RandomData.set(random, 30, 0.5)).limit(400).toList());
    Totals searched = new Totals();
    List<ItemSet> facets = new ArrayList<>();
    FindAllFacets.search(
        data,
        15,
        Scope.ALL,
        2,
        UNLIMITED,
        (facet, count, rows) -> {
          facets.add(facet);
          searched.accept(facet, count, rows);
        });
    Totals compressed = new Totals();

    FacetsToFaces.compress(SetFamily.of(30, facets), 2, UNLIMITED, compressed);

    assertThat(facets).hasSizeGreaterThan(20_000);
    assertThat(compressed.sizeCounts()).isEqualTo(searched.sizeCounts());
  }
}
