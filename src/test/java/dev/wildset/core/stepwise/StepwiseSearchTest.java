package dev.wildset.core.stepwise;

import static dev.wildset.core.Budget.UNLIMITED;
import static dev.wildset.testing.Paper.set;
import static dev.wildset.testing.Paper.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.complexes.Examples;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Paper;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StepwiseSearchTest {
  @Test
  void withThePapersChoicesTheGeneratorsAreThePapers() {
    StepwiseSearch search = start(Paper.TABLE_4);
    String[][] steps = {
      {"13679", "2 4 5 8"},
      {"123567", "4 8 29 59"},
      {"24589", "41 43 46 47 81 83 86 87 291 297 591 597"},
      {"59712", "41 43 46 47 81 83 86 87"},
      {"87346", "41 472 475 479 81 872 875 879"},
      {"412578", "479 879"}
    };
    for (String[] step : steps) {
      search.take(set(step[0]));
      assertThat(search.generators()).containsExactlyInAnyOrderElementsOf(sets(step[1]));
    }
    assertThat(search.next(SearchChoices.ORDERED).facet()).isEqualTo(set("8794"));
    assertThat(search.hasNext()).isFalse();
  }

  @Test
  void thePapersOrderOfFacetsGivesTable2() {
    ItemSet a = ItemSet.of(1, 2, 3, 4);
    ItemSet b = ItemSet.of(5, 6, 7, 8);
    ItemSet c = ItemSet.of(9, 10, 11, 12);
    ItemSet d = ItemSet.of(13, 14, 15, 16);
    List<Row> rows =
        rowsInOrder(Paper.TABLE_1, Paper.TABLE_1.asList().stream().distinct().toList());
    assertThat(rows).extracting(Row::required).containsOnly(ItemSet.EMPTY);
    assertThat(rows)
        .extracting(Row::optional)
        .containsExactly(b.union(c).union(d), c.union(d), d, ItemSet.EMPTY);
    assertThat(rows)
        .extracting(row -> Set.copyOf(row.groups()))
        .containsExactly(Set.of(), Set.of(a), Set.of(a, b), Set.of(a, b, c));
  }

  @Test
  void theFacetsFromLastToFirstGiveTheSizesInTable5() {
    assertThat(rowsInOrder(Paper.TABLE_4, sets("4789 124578 34678 12579 24589 123567 13679")))
        .extracting(row -> row.itemsets().intValueExact())
        .containsExactly(16, 56, 24, 14, 9, 42, 12);
  }

  @Test
  void afterEachStepTheGeneratorsAreTheMinimalFacesUnderNoFacetFound() {
    for (int seed = 0; seed < 200; seed++) {
      Complex complex = Examples.complex(seed);
      Set<ItemSet> faces = Examples.faces(complex);
      Set<ItemSet> unseen = new HashSet<>(faces);
      SearchChoices choices = seed % 3 == 0 ? SearchChoices.ORDERED : SearchChoices.random(seed);
      List<ItemSet> facets = new ArrayList<>();
      StepwiseSearch search = StepwiseSearch.start(complex, UNLIMITED);
      while (search.hasNext()) {
        ItemSet facet = search.next(choices).facet();
        facets.add(facet);
        unseen.removeIf(facet::containsAll);
        assertThat(search.generators())
            .isEqualTo(
                unseen.stream()
                    .filter(set -> set.stream().mapToObj(set::without).noneMatch(unseen::contains))
                    .sorted()
                    .toList());
      }
      assertThat(facets).containsExactlyInAnyOrderElementsOf(BruteForce.maximal(faces));
    }
  }

  @Test
  void aSeedFixesTheRandomChoicesAndOtherSeedsMakeOthers() {
    assertThat(facetsWithSeed(1)).isEqualTo(facetsWithSeed(1)).isNotEqualTo(facetsWithSeed(2));
  }

  private static List<ItemSet> facetsWithSeed(long seed) {
    List<ItemSet> facets = new ArrayList<>();
    start(Paper.TABLE_4)
        .finish(SearchChoices.random(seed), (facet, count, rows) -> facets.add(facet));
    return facets;
  }

  private static List<Row> rowsInOrder(SetFamily transactions, List<ItemSet> facets) {
    StepwiseSearch search = start(transactions);
    List<Row> rows = new ArrayList<>();
    for (ItemSet facet : facets) {
      rows.addAll(FacetsToFaces.rows(facet, search.take(facet).newFaces(), UNLIMITED));
    }
    assertThat(search.hasNext()).isFalse();
    return rows;
  }

  private static StepwiseSearch start(SetFamily transactions) {
    return StepwiseSearch.start(new FrequentSets(new VerticalLayout(transactions), 2), UNLIMITED);
  }
}
