package dev.wildset.core.complexes;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Watches a test that is only said to be hereditary, for a face with a subset that is none.
 *
 * <p>A proof would have to try every set. This compares the answers that the search got, and asks
 * about the neighbours of its facets, where a wrong test shows soonest. The extra work is bounded
 * for each facet, and after the first few thousand most facets get none.
 */
public final class HeredityCheck implements Predicate<ItemSet> {
  /** Refusals to remember: a few megabytes. */
  private static final int MAX_REFUSALS = 50_000;

  private static final int FACETS_ALL_PROBED = 2_000;
  private static final int THEN_ONE_IN = 16;

  private final ItemSet everyItem;
  private final Predicate<ItemSet> isFace;
  private final BiFunction<ItemSet, ItemSet, RuntimeException> complaint;
  private final List<ItemSet> refusals = new ArrayList<>();
  private long facetsSeen;

  /**
   * Starts to watch.
   *
   * @param complaint given a face and a subset of it that was refused, returns what to throw
   */
  public HeredityCheck(
      int universe,
      Predicate<ItemSet> isFace,
      BiFunction<ItemSet, ItemSet, RuntimeException> complaint) {
    everyItem = ItemSet.range(universe);
    this.isFace = isFace;
    this.complaint = complaint;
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
    if (++facetsSeen > FACETS_ALL_PROBED && facetsSeen % THEN_ONE_IN != 0) {
      return;
    }
    for (int item : facet.toArray()) {
      if (!isFace.test(facet.without(item))) {
        throw complaint.apply(facet, facet.without(item));
      }
    }
    everyItem.minus(facet).stream().mapToObj(facet::with).forEach(this::probeAbove);
  }

  /** Compares the refusals with all facets, once the search has ended. */
  public synchronized void audit(SetFamily facets, Budget budget) {
    if (facets.size() == 0) {
      // The empty set was refused, so nothing else was tried.
      probeAbove(everyItem);
      everyItem.stream().mapToObj(ItemSet::of).forEach(this::probeAbove);
    }
    VerticalLayout layout = new VerticalLayout(facets);
    for (ItemSet refused : refusals) {
      budget.check();
      if (layout.count(refused) > 0) {
        throw complaint.apply(facets.get(layout.holders(refused).first(1)[0]), refused);
      }
    }
  }

  /** If this set is a face after all, the search passed it over because of some refusal. */
  private void probeAbove(ItemSet set) {
    if (isFace.test(set)) {
      Optional<ItemSet> refused = refusedInside(set);
      if (refused.isPresent()) {
        throw complaint.apply(set, refused.get());
      }
    }
  }

  private synchronized Optional<ItemSet> refusedInside(ItemSet face) {
    return refusals.stream().filter(face::containsAll).findFirst();
  }

  private synchronized void remember(ItemSet refused) {
    if (refusals.size() < MAX_REFUSALS) {
      refusals.add(refused);
    }
  }
}
