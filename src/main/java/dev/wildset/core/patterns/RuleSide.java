package dev.wildset.core.patterns;

import dev.wildset.core.sets.ItemSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one side of a rule must hold.
 *
 * @param all items that must all be there
 * @param any items of which at least one must be there, unless there are none
 */
public record RuleSide(ItemSet all, ItemSet any) {

  /** The sides that hold all the required items and no barred one. */
  record Case(ItemSet required, ItemSet barred) {}

  /** The fewest items that such a side has. */
  public int shortest() {
    return Math.max(1, all.size() + (hasChoice() ? 1 : 0));
  }

  /**
   * Divides these sides by the first item of {@code any} that they hold. The cases do not overlap,
   * and each is searched only among the transactions that hold its item.
   */
  List<Case> cases() {
    if (!hasChoice()) {
      return List.of(new Case(all, ItemSet.EMPTY));
    }
    int[] choices = any.toArray();
    return IntStream.range(0, choices.length)
        .mapToObj(first -> new Case(all.with(choices[first]), ItemSet.ofSorted(choices, 0, first)))
        .toList();
  }

  private boolean hasChoice() {
    return !any.isEmpty() && any.intersectionSize(all) == 0;
  }
}
