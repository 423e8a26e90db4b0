package dev.wildset.core.complexes;

import dev.wildset.core.facets.Complex;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.testing.BruteForce;
import dev.wildset.testing.RandomData;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Seeded complexes, most of which are not itemsets. */
public final class Examples {
  private Examples() {}

  /** In turn: frequent sets, independent sets of a graph, its forests, and knapsack loads. */
  public static Complex complex(int seed) {
    Random random = RandomData.seeded(seed);
    int universe = 1 + random.nextInt(9);
    return switch (seed % 4) {
      case 0 ->
          new FrequentSets(
              new VerticalLayout(RandomData.transactions(random, 9, 20)), 1 + random.nextInt(4));
      case 1 -> {
        int[][] edges = edges(random, universe, random.nextInt(12));
        yield Complex.of(
            universe,
            set -> Arrays.stream(edges).noneMatch(edge -> set.containsAll(ItemSet.of(edge))));
      }
      case 2 -> {
        int[][] edges = edges(random, 5, universe);
        yield Complex.of(universe, set -> components(5, edges, set) == 5 - set.size());
      }
      default -> {
        int[] weights = random.ints(universe, 1, 10).toArray();
        int capacity = random.nextInt(30);
        yield Complex.of(universe, set -> set.stream().map(i -> weights[i]).sum() <= capacity);
      }
    };
  }

  public static Set<ItemSet> faces(Complex complex) {
    return BruteForce.faces(complex.universe(), set -> complex.count(set) != Complex.NOT_A_FACE);
  }

  /** A multigraph, loops allowed. */
  public static int[][] edges(Random random, int vertices, int edges) {
    return Stream.generate(() -> random.ints(2, 0, vertices).toArray())
        .limit(edges)
        .toArray(int[][]::new);
  }

  /** The number of connected parts when only the chosen edges are there. */
  public static int components(int vertices, int[][] edges, ItemSet chosen) {
    int[] part = ItemSet.range(vertices).toArray();
    for (int edge : chosen.toArray()) {
      int from = part[edges[edge][0]];
      int to = part[edges[edge][1]];
      Arrays.setAll(part, vertex -> part[vertex] == from ? to : part[vertex]);
    }
    return ItemSet.of(part).size();
  }
}
