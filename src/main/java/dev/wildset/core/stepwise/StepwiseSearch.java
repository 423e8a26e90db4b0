package dev.wildset.core.stepwise;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Transversals;
import dev.wildset.core.stepwise.GeneratorPool.Generator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Find-All-Facets with all its generators in one pool. Between steps, each face either lies inside
 * a facet that has been found or holds a generator, and never both.
 */
public final class StepwiseSearch {
  private final Extender extender;
  private final Budget budget;
  private final GeneratorPool generators;

  /**
   * One step.
   *
   * @param generator the one that was extended
   * @param newFaces the generators inside the facet, which are its minimal new faces
   */
  public record Step(ItemSet generator, ItemSet facet, int count, List<ItemSet> newFaces) {}

  /** A search on an empty pool. It must {@link #resume} before its first step. */
  StepwiseSearch(Extender extender, GeneratorPool generators, Budget budget) {
    this.extender = extender;
    this.budget = budget;
    this.generators = generators;
  }

  /** A search that has found nothing yet. */
  public static StepwiseSearch start(Complex complex, Budget budget) {
    StepwiseSearch search =
        new StepwiseSearch(new Extender(complex, ItemSet.EMPTY), new GeneratorPool(), budget);
    search.resume(SetFamily.of(complex.universe(), List.of()));
    return search;
  }

  /**
   * Continues from these facets, which omit the given items. The generators are then those minimal
   * transversals of their complements that are faces (section 4.3).
   */
  void resume(SetFamily facets) {
    ItemSet given = extender.given;
    if (!extender.isFace(given)) {
      return;
    }
    Transversals.minimalOutside(
        facets,
        (set, items) -> extender.addable(set.union(given), items),
        budget,
        set -> generators.add(set.union(given), extender.candidates(set)));
    generators.sortForOrderedSearch();
  }

  /** Whether there is another facet. */
  public boolean hasNext() {
    return generators.hasNext();
  }

  /** Extends a generator to a new facet, and replaces the generators inside the facet. */
  public Step next(SearchChoices choices) {
    Generator generator = generators.next(choices);
    ItemSet facet = generator.set;
    ItemSet items = extender.addable(generator.set, generator.candidates);
    for (int item : choices.order(items)) {
      budget.check();
      if (facet.size() == generator.set.size() || extender.isFace(facet.with(item))) {
        facet = facet.with(item);
      }
    }
    List<ItemSet> newFaces = replaceInside(facet, generator, items);
    return new Step(generator.set, facet, extender.complex.count(facet), newFaces);
  }

  /** Takes a step to a facet that the caller chooses, which must not have been found yet. */
  public Step take(ItemSet facet) {
    List<ItemSet> newFaces = replaceInside(facet, null, ItemSet.EMPTY);
    return new Step(newFaces.get(0), facet, extender.complex.count(facet), newFaces);
  }

  /** Takes all remaining steps, and gives the sink each facet with its rows. */
  public void finish(SearchChoices choices, FacetSink sink) {
    while (hasNext()) {
      Step step = next(choices);
      sink.accept(
          step.facet(), step.count(), FacetsToFaces.rows(step.facet(), step.newFaces(), budget));
    }
  }

  /** The generators, in lexicographic order. */
  public List<ItemSet> generators() {
    return generators.waiting();
  }

  private List<ItemSet> replaceInside(
      ItemSet facet, @Nullable Generator extended, ItemSet itsExtensions) {
    List<Generator> inside = generators.removeInside(facet);
    assert !inside.isEmpty() : "a new facet holds a generator";
    for (Generator generator : inside) {
      budget.check();
      ItemSet items =
          generator == extended
              ? itsExtensions
              : extender.addable(generator.set, generator.candidates);
      generators.addMinimalExtensions(generator.set, items.minus(facet), items);
    }
    return inside.stream().map(generator -> generator.set).sorted().toList();
  }
}
