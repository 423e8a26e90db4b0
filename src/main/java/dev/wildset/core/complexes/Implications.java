package dev.wildset.core.complexes;

import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The closure under a list of implications, such as functional dependencies, by Beeri and
 * Bernstein's LinClosure: each implication counts down the items that its premise still lacks, so a
 * closure takes time linear in the list.
 */
public final class Implications implements ClosureOperator {
  private final SetFamily premisesOfItem;
  private final SetFamily conclusions;
  private final int[] premiseSizes;

  /** What the implications with an empty premise conclude. */
  private final ItemSet alwaysImplied;

  /** Each premise implies the conclusion with the same index. They share one universe. */
  public Implications(SetFamily premises, SetFamily conclusions) {
    this.conclusions = conclusions;
    premisesOfItem = premises.transpose();
    premiseSizes = premises.asList().stream().mapToInt(ItemSet::size).toArray();
    alwaysImplied =
        IntStream.range(0, premises.size())
            .filter(implication -> premiseSizes[implication] == 0)
            .mapToObj(conclusions::get)
            .reduce(ItemSet.EMPTY, ItemSet::union);
  }

  @Override
  public ItemSet close(ItemSet set) {
    int[] missingCounts = premiseSizes.clone();
    ItemSet start = set.union(alwaysImplied);
    boolean[] reached = new boolean[conclusions.universe()];
    start.stream().forEach(item -> reached[item] = true);
    int[] queue = Arrays.copyOf(start.toArray(), reached.length);
    int size = start.size();
    for (int next = 0; next < size; next++) {
      for (int implication : premisesOfItem.get(queue[next]).toArray()) {
        if (--missingCounts[implication] == 0) {
          for (int item : conclusions.get(implication).toArray()) {
            if (!reached[item]) {
              reached[item] = true;
              queue[size++] = item;
            }
          }
        }
      }
    }
    return ItemSet.of(Arrays.copyOf(queue, size));
  }
}
