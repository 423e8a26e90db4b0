package dev.wildset.core.facets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.generators.Part;
import dev.wildset.core.facets.generators.PartSearch;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import dev.wildset.testing.RandomData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartSearchTest {
  @Test
  void partsThatAreCutStoppedSplitAndShuffledFindWhatOneSearchFinds() {
    int leftOver = 0;
    int[] maxSizes = {Scope.ANY_SIZE, 5, Scope.ANY_SIZE, 5, 1, 2};
    for (int seed = 0; seed < 2 * maxSizes.length; seed++) {
      Random random = RandomData.seeded(seed);
      boolean isDense = seed % 2 == 0;
      int universe = isDense ? 24 : 150;
      List<ItemSet> sets = new ArrayList<>();
      for (int i = 0; i < (isDense ? 150 : 1500); i++) {
        sets.add(RandomData.set(random, universe, isDense ? 0.6 : 0.08));
      }
      SetFamily data = SetFamily.of(universe, sets);
      int minCount = isDense ? 8 : 2;
      Scope scope = new Scope(ItemSet.EMPTY, maxSizes[seed / 2]);

      PackedFacets found = new PackedFacets();
      PartSearch search = new PartSearch(minCount, scope.maxSize(), Budget.UNLIMITED, found::add);
      Part whole = Part.above(ItemSet.EMPTY, data.size(), 1 << 20);
      List<Part> parts = new ArrayList<>(whole.cut(seed < 4 ? 1 : seed - 2));
      while (!parts.isEmpty()) {
        Part part = parts.remove(random.nextInt(parts.size()));
        WeightedTransactions holders = WeightedTransactions.unweighted(data.holding(part.face()));
        for (Part left : search.search(part, holders, () -> false)) {
          parts.addAll(left.split(3));
          leftOver++;
        }
      }

      Totals totals = new Totals();
      Map<ItemSet, Integer> facets = new HashMap<>();
      for (List<byte[]> pages : sorted(found, 3)) {
        PackedFacets.assemble(pages, Budget.UNLIMITED, recording(facets, totals));
      }
      Totals expectedTotals = new Totals();
      Map<ItemSet, Integer> expected = new HashMap<>();
      FindAllFacets.search(
          data, minCount, scope, 1, Budget.UNLIMITED, recording(expected, expectedTotals));
      assertThat(facets.equals(expected)).as("the facets of seed %d", seed).isTrue();
      assertThat(found.facets()).isEqualTo(expected.size());
      assertThat(totals.sizeCounts()).isEqualTo(expectedTotals.sizeCounts());
    }
    assertThat(leftOver).isGreaterThan(20);
  }

  private static FacetSink recording(Map<ItemSet, Integer> facets, Totals totals) {
    return (facet, count, rows) -> {
      facets.put(facet, count);
      totals.accept(facet, count, rows);
    };
  }

  private static List<List<byte[]>> sorted(PackedFacets found, int buckets) {
    List<PackedFacets> places = Stream.generate(PackedFacets::new).limit(2L * buckets).toList();
    for (byte[] page : found.pages()) {
      PackedFacets.sort(
          page, (hash, isLast) -> places.get(2 * Math.floorMod(hash, buckets) + (isLast ? 1 : 0)));
    }
    return IntStream.range(0, buckets)
        .mapToObj(bucket -> places.subList(2 * bucket, 2 * bucket + 2))
        .map(both -> both.stream().flatMap(place -> place.pages().stream()).toList())
        .toList();
  }
}
