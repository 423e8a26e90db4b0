package dev.wildset.scale;

import static dev.wildset.scale.GeneratedData.assertSame;
import static dev.wildset.scale.GeneratedData.counted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.api.Faces;
import dev.wildset.api.Mining;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Results that are packed and written while the search goes on, against a simple miner. */
class StreamedResultTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void facetsCountsRowsAndTotalsAreRightOnOneThreadAndTheSameOnTwo(GeneratedData data) {
    Faces<String> faces = mine(data.transactions, data.minCount, 1);
    assertThat(faces.facets().size()).isGreaterThan(GeneratedData.ALWAYS_HELD);
    assertThat(isLongestFirst(faces)).as("the facets were held back").isFalse();

    Map<List<String>, Integer> facets = new HashMap<>();
    faces.facetCounts().forEach((set, count) -> facets.put(set.stream().sorted().toList(), count));
    assertThat(faces.facets().size()).isEqualTo(facets.size());
    assertSame(facets, data.expected().facets());
    data.assertEachItemsetOnce(
        faces.rows().stream()
            .flatMap(
                row -> BruteForce.expand(row.required(), row.optional(), row.groups()).stream())
            .toList());
    assertThat(faces.countsBySize())
        .map(BigInteger::longValueExact)
        .isEqualTo(data.expected().countsBySize());

    Faces<String> onTwo = mine(data.transactions, data.minCount, 2);
    assertThat(onTwo.facets().equals(faces.facets())).as("same facets, same order").isTrue();
    assertThat(onTwo.facetCounts().equals(faces.facetCounts())).as("same counts").isTrue();
    assertThat(onTwo.rows().equals(faces.rows())).as("same rows, same order").isTrue();
  }

  /** The order is how the test above knows that its results were streamed. */
  @Test
  void aSmallResultComesLongestFirst() {
    assertThat(isLongestFirst(mine(GeneratedData.DENSE.transactions, 80, 1))).isTrue();
  }

  @Test
  void h2StoresTheWholeResult() throws IOException {
    TestDatabase database = TestDatabase.h2();
    List<String> mine = GeneratedData.DENSE.load(database, folder);
    Cli.on(database.url()).run(mine, "--engine=memory", "--threads=2").succeeded();
    GeneratedData.DENSE.assertStoredIn(database);
  }

  @Test
  void postgresStoresTheWholeResultWithItsClosedSetsKeysAndRules() throws IOException {
    TestDatabase database = TestDatabase.postgres();
    Cli cli = Cli.on(database.url());
    List<String> mine = GeneratedData.SPARSE.load(database, folder);
    cli.run(mine, "--engine=memory", "--threads=2", "--also=closed,keys,rules").succeeded();
    GeneratedData.SPARSE.assertStoredIn(database);

    SimpleMiner expected = GeneratedData.SPARSE.expected();
    String select = "select items, count from wildset.";
    assertSame(counted(database, select + "closed_itemsets"), expected.closed());
    assertSame(counted(database, select + "minimal_keys"), expected.minimalKeys());
    assertSame(
        counted(database, "select lhs || rhs, count from wildset.rules"), expected.rules(80));

    Map<List<String>, Integer> holding = new HashMap<>(expected.frequent());
    holding.keySet().removeIf(set -> !set.contains("30") || set.contains("0"));
    assertSame(counted(database, select + "itemsets('j', '{30}', '{0}')"), holding);
    assertThat(cli.run("count", "j", "--containing=30", "--excluding=0", "--json").json())
        .containsEntry("itemsets", Integer.toString(holding.size()));
  }

  @Test
  void tidListsFindTheWholeResultInFarFewerStatementsThanFacets() throws IOException {
    TestDatabase database = TestDatabase.postgres();
    List<String> mine = GeneratedData.SPARSE.load(database, folder);
    Map<String, Object> summary =
        Cli.on(database.url()).run(mine, "--engine=tidlist", "--json").succeeded().json();
    GeneratedData.SPARSE.assertStoredIn(database);
    assertThat((Long) summary.get("statements")).isBetween(1L, (Long) summary.get("facets") / 10);
  }

  private static Faces<String> mine(List<List<String>> transactions, int minCount, int threads) {
    return Mining.of(transactions).minCount(minCount).search().threads(threads).faces();
  }

  private static boolean isLongestFirst(Faces<String> faces) {
    List<Integer> sizes = faces.facets().stream().map(Set::size).toList();
    return sizes.equals(sizes.stream().sorted(Comparator.reverseOrder()).toList());
  }
}
