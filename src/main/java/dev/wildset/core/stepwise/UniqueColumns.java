package dev.wildset.core.stepwise;

import dev.wildset.core.Budget;
import dev.wildset.core.Limit;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.stepwise.GeneratorPool.Generator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The minimal sets of columns that identify a row of a table.
 *
 * <p>The sets of columns in which some two rows agree form a complex, and the keys are the minimal
 * sets outside it. This is Find-All-Facets on that complex, with two changes. A generator that is
 * not a face is kept, because it is a key. One that is a face grows at once to all the columns in
 * which the two rows agree. So each key costs a full scan of the rows, and most other scans stop
 * early.
 */
public final class UniqueColumns {
  private UniqueColumns() {}

  /**
   * The keys, shortest first. There is none if two rows are equal. With fewer than two rows, the
   * one key is the empty set.
   *
   * @param columns for each column and row, a number from 0 that equal values share
   */
  public static List<ItemSet> minimal(int[][] columns, int maxSize, Limit limit, Budget budget) {
    AgreeingRows agreements = new AgreeingRows(columns, budget);
    ItemSet all = ItemSet.range(columns.length);
    List<ItemSet> keys = new ArrayList<>();
    if (agreements.widestAgreement(all).isPresent()) {
      return keys;
    }
    GeneratorPool generators = new GeneratorPool();
    generators.add(ItemSet.EMPTY, all);
    while (generators.hasNext()) {
      budget.check();
      ItemSet candidate = generators.next(SearchChoices.ORDERED).set;
      Optional<ItemSet> agreement = agreements.widestAgreement(candidate);
      if (agreement.isPresent()) {
        ItemSet differing = all.minus(agreement.get());
        for (Generator refuted : generators.removeInside(agreement.get())) {
          if (refuted.set.size() < maxSize) {
            generators.addMinimalExtensions(refuted.set, differing, all);
          }
        }
      } else {
        keys.add(candidate);
      }
      if (keys.size() > limit.max()) {
        throw limit.exceeded("There are more than %,d minimal keys.", limit.max());
      }
    }
    keys.sort(Comparator.comparingInt(ItemSet::size).thenComparing(Comparator.naturalOrder()));
    return keys;
  }
}
