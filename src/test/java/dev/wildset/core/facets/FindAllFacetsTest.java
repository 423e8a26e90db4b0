package dev.wildset.core.facets;

import static dev.wildset.core.Budget.UNLIMITED;
import static dev.wildset.core.Failures.limit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.core.Budget;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Mined;
import dev.wildset.testing.Paper;
import dev.wildset.testing.RandomData;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindAllFacetsTest {
  @Test
  void randomDatabasesAgreeWithBruteForceAtOneThreadAndAtSeveral() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 10, seed % 2 == 0 ? 20 : 300);
      int minCount = 1 + random.nextInt(1 + data.size() / 4);

      Mined mined = mine(data, minCount, Scope.ALL, 1);

      mined.assertHolds(BruteForce.frequent(data, minCount));
      assertThat(mined.counts())
          .isEqualTo(mined.facets().stream().map(facet -> BruteForce.count(data, facet)).toList());
      assertThat(mine(data, minCount, Scope.ALL, 3)).isEqualTo(mined);
    }
  }

  @Test
  void scopeConfinesFacetsAndRowsToItsSets() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = RandomData.seeded(seed);
      SetFamily data = RandomData.transactions(random, 9, 100);
      Scope scope = RandomData.scope(random, data.universe());
      int minCount = 1 + random.nextInt(5);
      Set<ItemSet> faces = BruteForce.frequent(data, minCount);
      faces.removeIf(face -> !BruteForce.isIn(scope, face));
      Complex complex = Complex.of(data.universe(), set -> BruteForce.count(data, set) >= minCount);

      Mined mined = mine(data, minCount, scope, 2);
      mined.assertHolds(faces);
      assertThat(mined.counts())
          .isEqualTo(mined.facets().stream().map(facet -> BruteForce.count(data, facet)).toList());
      Mined.by(sink -> FindAllFacets.search(complex, scope, 2, UNLIMITED, sink)).assertHolds(faces);
    }
  }

  @Test
  void tableOneHasFourFacetsInFourRows() {
    Totals totals = totals(Paper.TABLE_1, 2);

    assertThat(List.of(totals.facets(), totals.rows())).containsExactly(4L, 4L);
    assertThat(totals.itemsets()).isEqualTo(14_911);
    assertThat(totals.sizeCounts().get(7)).isEqualTo(3120);
    assertThat(totals(Paper.TABLE_1, 3).itemsets()).isEqualTo(1411);
  }

  @Test
  void tableFourHasThePapersFacetsAndSizes() {
    assertThat(mine(Paper.TABLE_4, 2, Scope.ALL, 1).facets())
        .containsExactlyInAnyOrderElementsOf(
            Paper.sets("13679 123567 24589 12579 34678 124578 4789"));
    assertThat(totals(Paper.TABLE_4, 2).sizeCounts()).hasToString("[1, 9, 36, 62, 47, 16, 2]");
    assertThat(totals(Paper.TABLE_4, 3).itemsets()).isEqualTo(59);
  }

  @Test
  void thresholdAboveTheTotalLeavesNoFacet() {
    Totals totals = totals(Paper.TABLE_4, 7);

    assertThat(totals.facets()).isZero();
    assertThat(totals.itemsets()).isZero();
    assertThat(totals.sizeCounts()).isEmpty();
  }

  /** Each facet lacks one of 12 blocks of 9 items, so the last has 9^11 minimal generators. */
  @Test
  void tooManyGeneratorsPerFacetStartTheWideSearch() {
    List<ItemSet> transactions =
        IntStream.range(0, 12 * 20)
            .mapToObj(tid -> ItemSet.range(108).filter(item -> item / 9 != tid % 12))
            .toList();

    Totals totals = totals(SetFamily.of(108, transactions), 3);

    assertThat(List.of(totals.facets(), totals.rows())).containsExactly(12L, 12L);
    assertThat(totals.itemsets())
        .isEqualTo(BigInteger.TWO.pow(108).subtract(BigInteger.valueOf(511).pow(12)));
  }

  @Test
  void wideSearchStopsAtTheMostFacetsThatTheBudgetAllows() {
    Random random = RandomData.seeded(1);
    SetFamily data =
        SetFamily.of(
            2400, Stream.generate(() -> RandomData.set(random, 2400, 0.5)).limit(100).toList());
    Budget fewFacets =
        new Budget() {
          @Override
          public void check() {}

          @Override
          public void found(long facets) {
            if (facets > 100) {
              throw limit("Too many.");
            }
          }
        };

    assertThatThrownBy(() -> FindAllFacets.search(data, 4, Scope.ALL, 1, fewFacets, new Totals()))
        .hasMessage("Too many.");
  }

  @Test
  void largeResultIsStreamedInTheSameOrderOnAnyNumberOfThreads() {
    SetFamily data = dense(400);

    Mined mined = mine(data, 14, Scope.ALL, 1);

    assertThat(mined.facets()).hasSizeGreaterThan(1 << 15);
    assertThat(mine(data, 14, Scope.ALL, 4).equals(mined)).isTrue();
  }

  @Test
  void searchThatReachesItsBudgetHasPassedOnTheFacetsItFound() {
    SetFamily data = dense(400);
    AtomicInteger checks = new AtomicInteger();
    Budget brief =
        () -> {
          if (checks.incrementAndGet() > 3) {
            throw limit("Time is up.");
          }
        };
    List<ItemSet> found = new ArrayList<>();
    FacetSink sink = (facet, count, rows) -> found.add(facet);

    assertThatThrownBy(() -> FindAllFacets.search(data, 14, Scope.ALL, 1, brief, sink))
        .hasMessage("Time is up.");

    assertThat(found).isNotEmpty();
    assertThat(new TreeSet<>(mine(data, 14, Scope.ALL, 2).facets()).containsAll(found)).isTrue();
  }

  private static SetFamily dense(int transactions) {
    Random random = RandomData.seeded(1);
    return SetFamily.of(
        34, Stream.generate(() -> RandomData.set(random, 34, 0.5)).limit(transactions).toList());
  }

  private static Mined mine(SetFamily data, int minCount, Scope scope, int threads) {
    return Mined.by(sink -> FindAllFacets.search(data, minCount, scope, threads, UNLIMITED, sink));
  }

  private static Totals totals(SetFamily data, int minCount) {
    Totals totals = new Totals();
    FindAllFacets.search(data, minCount, Scope.ALL, 2, UNLIMITED, totals);
    return totals;
  }
}
