package dev.wildset.core.stepwise;

import static java.util.Objects.requireNonNull;

import dev.wildset.core.Budget;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.VerticalLayout;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Goes on from known facets (Wild, section 4.3), once they are checked. The sink receives them
 * first and then the rest, and the rows of all together hold every face exactly once.
 */
public final class ResumedSearch {
  /**
   * Any run may use this many generators and as many questions. Beyond that, dense and sparse data
   * were seen to need up to two generators and three questions for each facet; wide data needs
   * thousands.
   */
  private static final int ALLOWANCE = 200_000;

  private static final int GENERATORS_PER_FACET = 4;
  private static final int QUESTIONS_PER_FACET = 20;

  private final Extender extender;
  private final Budget budget;
  private final FacetSink sink;

  /** The facets so far with their counts. The known facets come first. */
  private final Map<ItemSet, Integer> found;

  private ResumedSearch(Extender extender, KnownFacets known, Budget budget, FacetSink sink) {
    this.extender = extender;
    this.budget = budget;
    this.sink = sink;
    found = known.check(extender, budget);
  }

  /**
   * Finds the maximal frequent sets within a scope. If there are too many generators, as on a few
   * long transactions, the rest comes from {@link FindAllFacets}, which copes with wide data.
   */
  public static void search(
      SetFamily transactions,
      int minCount,
      Scope scope,
      KnownFacets known,
      int threads,
      Budget budget,
      FacetSink sink) {
    Complex frequent =
        new FrequentSets(new VerticalLayout(transactions), minCount).upTo(scope.maxSize());
    ResumedSearch run =
        new ResumedSearch(new Extender(frequent, scope.containing()), known, budget, sink);
    try {
      run.stepwise(SearchChoices.ORDERED, threads, run::checkEffort);
    } catch (TooManyGenerators e) {
      run.takeRest(
          all -> FindAllFacets.search(transactions, minCount, scope, threads, budget, all));
    }
  }

  /** Finds the facets of any complex, asking it on the calling thread only. */
  public static void search(
      Complex complex, KnownFacets known, SearchChoices choices, Budget budget, FacetSink sink) {
    new ResumedSearch(new Extender(complex, ItemSet.EMPTY), known, budget, sink)
        .stepwise(choices, 1, generators -> budget.check());
  }

  private void stepwise(SearchChoices choices, int threads, Consumer<GeneratorPool> check) {
    SetFamily known = foundWithoutGiven();
    FacetsToFaces.compress(known, threads, budget, (rest, noCount, rows) -> deliver(rest, rows));
    GeneratorPool generators = new GeneratorPool();
    StepwiseSearch search =
        new StepwiseSearch(extender, generators, () -> check.accept(generators));
    search.resume(known);
    search.finish(
        choices,
        (facet, count, rows) -> {
          found.put(facet, count);
          sink.accept(facet, count, rows);
        });
  }

  private void checkEffort(GeneratorPool generators) {
    budget.check();
    if (generators.waitingCount() > ALLOWANCE + (long) GENERATORS_PER_FACET * found.size()
        || extender.questions > ALLOWANCE + (long) QUESTIONS_PER_FACET * found.size()) {
      throw new TooManyGenerators();
    }
  }

  /** Delivers the facets that are still missing, with rows for the faces that are new in each. */
  private void takeRest(Consumer<FacetSink> wholeSearch) {
    Set<ItemSet> delivered = new HashSet<>(foundWithoutGiven().asList());
    wholeSearch.accept((facet, count, rows) -> found.putIfAbsent(facet, count));
    FacetsToFaces.inOrder(
        List.copyOf(foundWithoutGiven().asList()),
        budget,
        (rest, noCount, rows) -> {
          if (!delivered.contains(rest)) {
            deliver(rest, rows);
          }
        });
  }

  private SetFamily foundWithoutGiven() {
    return SetFamily.of(extender.complex.universe(), found.keySet()).holding(extender.given);
  }

  /** Puts the given items back into a facet and its rows. */
  private void deliver(ItemSet rest, List<Row> rows) {
    ItemSet facet = rest.union(extender.given);
    sink.accept(facet, requireNonNull(found.get(facet)), Row.requiring(extender.given, rows));
  }

  private static final class TooManyGenerators extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
