package dev.wildset.testing;

import dev.wildset.core.findings.Bundle;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Bundles by their definition, and data that has some. */
public final class BruteFindings {
  private BruteFindings() {}

  /** Noise in which each of the sets is added to this share of the transactions. */
  public static SetFamily planted(
      Random random, int items, int transactions, double noise, List<ItemSet> sets, double share) {
    List<ItemSet> all = new ArrayList<>();
    for (int t = 0; t < transactions; t++) {
      ItemSet basket = RandomData.set(random, items, noise);
      for (ItemSet set : sets) {
        basket = random.nextDouble() < share ? basket.union(set) : basket;
      }
      all.add(basket);
    }
    return SetFamily.of(items, all);
  }

  /** Small data with overlapping planted sets, whose items are numbered by descending count. */
  public static SetFamily small(Random random) {
    int items = 5 + random.nextInt(5);
    List<ItemSet> sets =
        IntStream.range(0, 3).mapToObj(i -> RandomData.set(random, items, 0.35)).toList();
    return ranked(planted(random, items, 60 + random.nextInt(90), 0.1, sets, 0.2));
  }

  /** Renumbers the items by descending count, and drops those that never occur. */
  public static SetFamily ranked(SetFamily data) {
    int[] counts = data.itemCounts();
    List<Integer> order =
        IntStream.range(0, counts.length)
            .filter(item -> counts[item] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(item -> -counts[item]))
            .toList();
    return data.map(order.size(), order::indexOf);
  }

  public static List<Bundle> bundles(SetFamily data, int minCount, Scope scope) {
    List<Bundle> ranking =
        BruteForce.frequent(data, minCount).stream()
            .filter(set -> set.size() >= 2 && set.size() <= 8 && BruteForce.isIn(scope, set))
            .sorted()
            .flatMap(set -> tested(data, set).stream())
            .sorted(Comparator.comparingDouble(bundle -> -score(data, bundle)))
            .toList();
    List<Bundle> kept = new ArrayList<>();
    ItemSet taken = ItemSet.EMPTY;
    for (Bundle bundle : ranking) {
      if (2 * bundle.items().intersectionSize(taken) < bundle.items().size()) {
        kept.add(bundle);
        taken = taken.union(bundle.items());
      }
    }
    return kept.stream().limit(100).toList();
  }

  /** The set with its measures, if no split explains it. */
  public static Optional<Bundle> tested(SetFamily data, ItemSet set) {
    double sets = ExactFisher.choose(data.universe(), set.size()).doubleValue();
    double level = 0.05 / (Math.pow(2, set.size() - 1) * sets);
    int count = BruteForce.count(data, set);
    double expected = 0;
    double pValue = 0;
    for (ItemSet part : BruteForce.subsets(set)) {
      if (pValue <= level && part.contains(set.get(0)) && part.size() < set.size()) {
        int first = BruteForce.count(data, part);
        int second = BruteForce.count(data, set.minus(part));
        expected = Math.max(expected, (double) first * second / data.size());
        pValue = Math.max(pValue, ExactFisher.pValue(count, first, second, data.size()));
      }
    }
    return Optional.of(new Bundle(set, count, count / expected, pValue))
        .filter(bundle -> bundle.pValue() <= level);
  }

  private static double score(SetFamily data, Bundle bundle) {
    double expected = data.size();
    for (int item : bundle.items().toArray()) {
      expected *= (double) BruteForce.count(data, ItemSet.of(item)) / data.size();
    }
    return bundle.count() * Math.log(bundle.count() / expected);
  }
}
