package dev.wildset.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Families that are too large for brute force, but whose answers follow from a formula. */
class LargeFamiliesTest {
  @TempDir Path folder;

  @Test
  void longFacetsHaveAsManyFacesAsInclusionAndExclusionGives() throws IOException {
    Random random = new Random(1);
    List<BitSet> facets = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      facets.add(new BitSet());
      random.ints(300, 0, 2000).forEach(facets.get(i)::set);
    }
    BigInteger faces = BigInteger.ZERO;
    for (int chosen = 1; chosen < 1 << facets.size(); chosen++) {
      BitSet common = new BitSet();
      common.set(0, 2000);
      BitSet.valueOf(new long[] {chosen}).stream().mapToObj(facets::get).forEach(common::and);
      BigInteger subsets = BigInteger.TWO.pow(common.cardinality());
      faces = Integer.bitCount(chosen) % 2 == 1 ? faces.add(subsets) : faces.subtract(subsets);
    }
    Path file = GeneratedData.write(folder, facets.stream().map(f -> names(f.stream())).toList());
    assertThat(Cli.bare().run("compress", "--dry-run", "--json", "--file", file).json())
        .containsEntry("facets", 12L)
        .containsEntry("itemsets", faces.toString());
  }

  @Test
  void disjointPairsAndAllChoicesOfOneItemFromEachAreEachOthersTransversals() throws IOException {
    List<List<String>> pairs =
        IntStream.range(0, 12).mapToObj(i -> names(IntStream.of(2 * i, 2 * i + 1))).toList();
    List<List<String>> choices =
        IntStream.range(0, 1 << 12)
            .mapToObj(bits -> names(IntStream.range(0, 12).map(i -> 2 * i + (bits >> i & 1))))
            .toList();
    assertTransversals(pairs, choices);
    assertTransversals(choices, pairs);
  }

  private void assertTransversals(List<List<String>> edges, List<List<String>> expected)
      throws IOException {
    Path file = GeneratedData.write(folder, edges);
    String out = Cli.bare().run("sets", "transversals", file).succeeded().out();
    List<Set<String>> found = out.lines().map(line -> Set.of(line.split(" "))).toList();
    assertThat(found).hasSameSizeAs(expected);
    assertThat(Set.copyOf(found))
        .isEqualTo(Set.copyOf(expected.stream().map(Set::copyOf).toList()));
  }

  private static List<String> names(IntStream items) {
    return items.mapToObj(Integer::toString).toList();
  }
}
