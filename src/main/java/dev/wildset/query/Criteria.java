package dev.wildset.query;

import static dev.wildset.core.Failures.badInput;

import java.util.List;

/** Selects itemsets by the items that they must have and lack, and by their size. */
public record Criteria(List<String> containing, List<String> excluding, int minSize, int maxSize) {
  /** Every itemset. */
  public static final Criteria ALL = new Criteria(List.of(), List.of(), 0, Integer.MAX_VALUE);

  /** Sorts the names, drops repeats, and refuses a negative size. */
  public Criteria {
    if (minSize < 0 || maxSize < 0) {
      throw badInput("A size must be 0 or more, not %d.", Math.min(minSize, maxSize));
    }
    containing = Questions.sortedNames(containing);
    excluding = Questions.sortedNames(excluding);
  }
}
