package dev.wildset.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Everything that a search sent to its sink, in order. */
public record Mined(List<ItemSet> facets, List<Integer> counts, List<Row> rows) {
  public static Mined by(Consumer<FacetSink> search) {
    Mined mined = new Mined(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    search.accept(
        (facet, count, rows) -> {
          mined.facets.add(facet);
          mined.counts.add(count);
          mined.rows.addAll(rows);
          if (!rows.stream().flatMap(Mined::parts).allMatch(facet::containsAll)) {
            throw new AssertionError(rows + " reach outside " + facet);
          }
        });
    return mined;
  }

  /** Asserts that the facets are the maximal faces, and that the rows hold each face once. */
  public void assertHolds(Set<ItemSet> faces) {
    assertThat(facets.stream().sorted().toList()).isEqualTo(List.copyOf(BruteForce.maximal(faces)));
    assertThat(List.copyOf(BruteForce.expand(rows))).isEqualTo(List.copyOf(faces));
  }

  private static Stream<ItemSet> parts(Row row) {
    return Stream.concat(Stream.of(row.required(), row.optional()), row.groups().stream());
  }
}
