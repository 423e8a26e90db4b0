package dev.wildset.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.testing.Paper;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MiningTest {
  private static final List<List<String>> TABLE_4 =
      Paper.TABLE_4.asList().stream()
          .map(set -> set.stream().mapToObj(Integer::toString).toList())
          .toList();

  @Test
  void table4GivesThePapersAnswersWhateverTheChoices() {
    Mining mining = Mining.of(TABLE_4).minCount(2);
    Faces<String> plain = mining.search().faces();
    assertThat(plain.countsBySize())
        .map(BigInteger::intValueExact)
        .containsExactly(1, 9, 36, 62, 47, 16, 2);
    assertThat(plain.facetCounts()).hasSize(7).containsEntry(Set.of("4", "7", "8", "9"), 2);
    for (Search<String> other :
        List.of(mining.search().seed(3), mining.search().known(plain.facets().subList(2, 5)))) {
      assertThat(other.faces().facetCounts()).isEqualTo(plain.facetCounts());
      assertThat(other.faces().count()).isEqualTo(173);
    }
  }

  @Test
  void table4Has56FrequentMinimalKeysOfWhich26AreMaximal() {
    Faces<String> keys = Closure.ofTransactions(TABLE_4, 2).minimalKeys().faces();
    assertThat(keys.count()).isEqualTo(56);
    assertThat(keys.facets()).hasSize(26);
  }

  @Test
  void anOperatorOfOnesOwnHasItsMinimalKeys() {
    List<Integer> line = List.of(1, 2, 3, 4, 5);
    Closure<Integer> interval =
        Closure.of(
            line,
            set ->
                set.isEmpty() ? set : line.subList(Collections.min(set) - 1, Collections.max(set)));
    assertThat(interval.close(Set.of(2, 4))).containsExactly(2, 3, 4);
    assertThat(interval.minimalKeys().faces().countsBySize())
        .map(BigInteger::intValueExact)
        .containsExactly(1, 5, 10);
  }

  @Test
  void aSupportIsTakenAsWritten() {
    List<List<String>> baskets = new ArrayList<>(Collections.nCopies(7, List.of("a", "b")));
    baskets.addAll(Collections.nCopies(93, List.of("c")));
    assertThat(Mining.of(baskets).minSupport(0.07).search().faces().facets())
        .containsExactlyInAnyOrder(Set.of("a", "b"), Set.of("c"));
  }

  @Test
  void aFileIsMinedAtTheThresholdThatTopPicks() {
    Mining mining = Mining.ofFile(Path.of("examples/toy.dat")).set("top", "2");
    assertThat(mining.search().faces().facets())
        .containsExactlyInAnyOrder(
            Set.of("a", "b"), Set.of("b", "c"), Set.of("c", "d"), Set.of("e"));
  }

  @Test
  void aBadSettingIsRefusedAndNeverIgnored() {
    assertThatThrownBy(() -> Mining.of(TABLE_4).set("min_count", "2"))
        .hasMessageContaining("Did you mean \"min-count\"?");
    assertThatThrownBy(() -> Mining.of(TABLE_4).minSupport(Double.NaN).search())
        .hasMessageContaining("--min-support");
    assertThatThrownBy(() -> Mining.of(TABLE_4).set("also", "rules").search())
        .hasMessageContaining("Wildset.mine");
    assertThatThrownBy(() -> Mining.of(TABLE_4).set("where", "true"))
        .hasMessageContaining("collections");
    assertThatThrownBy(() -> Mining.ofTable("orders").search())
        .hasMessageContaining("from(dataSource)");
  }
}
