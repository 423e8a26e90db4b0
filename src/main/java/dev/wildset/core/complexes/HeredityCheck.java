package dev.wildset.core.complexes;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Wraps a test that should be hereditary, and looks for a set that passes while a subset fails.
 *
 * <p>A proof would have to try every set. This compares the answers that the search got, and asks
 * about the neighbours of its facets, where a wrong test shows soonest. The extra work is bounded
 * for each facet, and after the first few thousand most facets get none.
 */
public final class HeredityCheck implements Predicate<ItemSet> {
  /** Remembering this many sets that failed the test takes a few megabytes. */
  private static final int MAX_NON_FACES = 50_000;

  private static final int ALWAYS_PROBED_FACETS = 2_000;
  private static final int LATER_PROBE_INTERVAL = 16;

  private final ItemSet everyItem;
  private final Predicate<ItemSet> isFace;
  private final BiFunction<ItemSet, ItemSet, RuntimeException> violation;
  private final List<ItemSet> nonFaces = new ArrayList<>();
  private long facetsSeen;

  /**
   * Wraps the test {@code isFace}.
   *
   * @param violation given a face and a subset of it that failed, returns what to throw
   */
  public HeredityCheck(
      int universe,
      Predicate<ItemSet> isFace,
      BiFunction<ItemSet, ItemSet, RuntimeException> violation) {
    everyItem = ItemSet.range(universe);
    this.isFace = isFace;
    this.violation = violation;
  }

  @Override
  public boolean test(ItemSet set) {
    boolean passes = isFace.test(set);
    if (!passes) {
      remember(set);
    }
    return passes;
  }

  /** Asks about the sets one item short of a facet, and one item beyond it. */
  public void probe(ItemSet facet) {
    if (++facetsSeen > ALWAYS_PROBED_FACETS && facetsSeen % LATER_PROBE_INTERVAL != 0) {
      return;
    }
    for (int item : facet.toArray()) {
      if (!isFace.test(facet.without(item))) {
        throw violation.apply(facet, facet.without(item));
      }
    }
    everyItem.minus(facet).stream().mapToObj(facet::with).forEach(this::probeAbove);
  }

  /** Checks, once the search has ended, that no facet holds a set that failed the test. */
  public synchronized void audit(SetFamily facets, Budget budget) {
    if (facets.size() == 0) {
      // The empty set failed the test, so nothing else was tried.
      probeAbove(everyItem);
      everyItem.stream().mapToObj(ItemSet::of).forEach(this::probeAbove);
    }
    VerticalLayout layout = new VerticalLayout(facets);
    for (ItemSet nonFace : nonFaces) {
      budget.check();
      if (layout.count(nonFace) > 0) {
        throw violation.apply(facets.get(layout.holders(nonFace).first(1)[0]), nonFace);
      }
    }
  }

  /** The search skipped this set. If it is a face, reports the subset that failed the test. */
  private void probeAbove(ItemSet set) {
    if (isFace.test(set)) {
      synchronized (this) {
        for (ItemSet nonFace : nonFaces) {
          if (set.containsAll(nonFace)) {
            throw violation.apply(set, nonFace);
          }
        }
      }
    }
  }

  private synchronized void remember(ItemSet nonFace) {
    if (nonFaces.size() < MAX_NON_FACES) {
      nonFaces.add(nonFace);
    }
  }
}
