package dev.wildset.api;

import dev.wildset.core.Budget;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.core.sets.Transversals;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Tools for any family of sets. Elements are told apart by {@code equals}, and one that is repeated
 * in a set counts once. Interrupting the calling thread cancels the work.
 */
public final class SetFamilies {
  private SetFamilies() {}

  /**
   * Sieves out the sets that lie inside no other.
   *
   * @param <T> the type of the elements
   * @param family the sets
   * @return the maximal ones in their order, without repeats
   */
  public static <T> List<Set<T>> maximal(Collection<? extends Collection<? extends T>> family) {
    Universe<T> universe = Universe.unionOf(family);
    SetFamily sets = universe.encodeAll(family);
    return universe.decodeAll(members(sets, Sieve.maximal(sets, CallBudget.onInterrupt())));
  }

  /**
   * Sieves out the sets that hold no other.
   *
   * @param <T> the type of the elements
   * @param family the sets
   * @return the minimal ones in their order, without repeats
   */
  public static <T> List<Set<T>> minimal(Collection<? extends Collection<? extends T>> family) {
    Universe<T> universe = Universe.unionOf(family);
    SetFamily sets = universe.encodeAll(family);
    return universe.decodeAll(members(sets, Sieve.minimal(sets, CallBudget.onInterrupt())));
  }

  /**
   * Finds the minimal sets that meet every set of a family. An empty family has one, the empty set.
   * A family that holds the empty set has none. There can be exponentially many, so none is kept.
   *
   * @param <T> the type of the elements
   * @param family the edges of a hypergraph
   * @param sink gets each minimal transversal once; an exception from it ends the search
   */
  public static <T> void transversals(
      Collection<? extends Collection<? extends T>> family, Consumer<? super Set<T>> sink) {
    Universe<T> universe = Universe.unionOf(family);
    Transversals.minimal(
        universe.encodeAll(family),
        CallBudget.onInterrupt(),
        set -> sink.accept(universe.decode(set)));
  }

  /**
   * Packs all subsets of some sets into wildcard rows, by Facets-To-Faces.
   *
   * @param <T> the type of the elements
   * @param family the sets; those inside others make no difference
   * @return their subsets
   */
  public static <T> Faces<T> compress(Collection<? extends Collection<? extends T>> family) {
    Budget budget = CallBudget.onInterrupt();
    Universe<T> universe = Universe.unionOf(family);
    SetFamily sets = universe.encodeAll(family);
    SetFamily facets = SetFamily.of(universe.size(), members(sets, Sieve.maximal(sets, budget)));
    CollectingSink found = new CollectingSink();
    FacetsToFaces.compress(facets, Runtime.getRuntime().availableProcessors(), budget, found);
    return new Faces<>(universe, found);
  }

  private static List<ItemSet> members(SetFamily family, int[] indexes) {
    return Arrays.stream(indexes).mapToObj(family::get).toList();
  }
}
