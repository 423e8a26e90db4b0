package dev.wildset.api;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.complexes.HeredityCheck;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.FindAllFacets;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.stepwise.KnownFacets;
import dev.wildset.core.stepwise.ResumedSearch;
import dev.wildset.core.stepwise.SearchChoices;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Find-All-Facets on a test of your own, or on that of a {@link Mining} or a {@link Closure}.
 *
 * <pre>{@code
 * Faces<Integer> loads =
 *     Search.of(List.of(2, 3, 5, 8), set -> set.stream().mapToInt(w -> w).sum() <= 10).faces();
 * }</pre>
 *
 * <p>For {@link #faces} the test must be hereditary: every subset of a set that passes must pass.
 * For {@link #minimalMembers} every superset must. That cannot be proved without trying all sets,
 * but a test that is caught breaking the rule ends the search with an exception that names the two
 * sets. An exception from the test itself ends it too, and reaches the caller as it is.
 *
 * <p>Setters change this object and return it. It can be run again, but not shared by threads.
 *
 * @param <T> the type of the elements, which are told apart by {@code equals}
 */
public final class Search<T> {
  private final Universe<T> universe;
  private final Predicate<ItemSet> test;

  /** The transactions, if the test is one of frequency. They allow a much quicker search. */
  private final @Nullable FrequentSets frequent;

  private List<ItemSet> known = List.of();
  private @Nullable Long seed;
  private int threads = 1;
  private long maxFound = Long.MAX_VALUE;
  private @Nullable Duration timeLimit;
  private BooleanSupplier cancelled = () -> false;
  private Consumer<? super Set<T>> listener = set -> {};

  Search(Universe<T> universe, Predicate<ItemSet> test) {
    this.universe = universe;
    this.test = test;
    frequent = null;
  }

  Search(Universe<T> universe, FrequentSets frequent) {
    this.universe = universe;
    this.frequent = frequent;
    test = set -> frequent.count(set) != Complex.NOT_A_FACE;
  }

  /**
   * Prepares a search.
   *
   * @param <T> the type of the elements
   * @param universe the elements; the search is quickest if those in many faces come first
   * @param test decides a subset of the universe, always in the same way
   * @return a search with no limits
   */
  public static <T> Search<T> of(Collection<? extends T> universe, Predicate<? super Set<T>> test) {
    Universe<T> elements = Universe.of(universe);
    return new Search<>(elements, set -> test.test(elements.decode(set)));
  }

  /**
   * Resumes from results that are known already. They are checked, and are part of the result.
   *
   * @param sets some of the facets, or of the minimal members. Default: none
   * @return this search
   */
  public Search<T> known(Collection<? extends Collection<? extends T>> sets) {
    known = sets.stream().map(universe::encode).toList();
    return this;
  }

  /**
   * Makes the paper's random choices, so that the first results come from all over the universe.
   * The whole search is then slower, and needs more rows.
   *
   * @param seed the same seed gives the same choices. Default: a fixed order
   * @return this search
   */
  public Search<T> seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Lets several threads call the test at once. With a seed or known sets only one does.
   *
   * @param threads 1 or more. Default: 1, the calling thread; for a {@link Mining}, all cores
   * @return this search
   */
  public Search<T> threads(int threads) {
    if (threads < 1) {
      throw badInput("threads must be 1 or more, not %d.", threads);
    }
    this.threads = threads;
    return this;
  }

  /**
   * Limits the number of facets or minimal members. One more ends the search with an exception of
   * kind {@code LIMIT}.
   *
   * @param max 1 or more, known sets included. Default: no limit
   * @return this search
   */
  public Search<T> maxFound(long max) {
    if (max < 1) {
      throw badInput("maxFound must be 1 or more, not %d.", max);
    }
    maxFound = max;
    return this;
  }

  /**
   * Limits the time, after which the search ends with an exception of kind {@code LIMIT}.
   *
   * @param limit more than zero. Default: no limit
   * @return this search
   */
  public Search<T> timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw badInput("timeLimit must be more than zero, not %s.", limit);
    }
    timeLimit = limit;
    return this;
  }

  /**
   * Ends the search with an exception of kind {@code FAILED} once a condition holds. Interrupting
   * the calling thread does the same.
   *
   * @param cancelled asked very often, from any thread of the search. Default: never
   * @return this search
   */
  public Search<T> cancelWhen(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
    return this;
  }

  /**
   * Reports each facet or minimal member as it is found. If the search ends early, those reported
   * can be given to {@link #known}.
   *
   * @param listener called on the calling thread. Default: none
   * @return this search
   */
  public Search<T> onFound(Consumer<? super Set<T>> listener) {
    this.listener = listener;
    return this;
  }

  /**
   * Runs the search on a hereditary test.
   *
   * @return all sets that pass
   */
  public Faces<T> faces() {
    SearchForm<T> form = new SearchForm<>(universe, false);
    return new Faces<>(universe, frequent == null ? runTest(form) : runFrequent(frequent, form));
  }

  /**
   * Runs the dual search, where every superset of a set that passes must pass too.
   *
   * @return the minimal sets that pass, in the order they were found
   */
  public List<Set<T>> minimalMembers() {
    SearchForm<T> dual = new SearchForm<>(universe, true);
    return runTest(dual).facets.stream().map(dual::toUserSet).toList();
  }

  private CollectingSink runTest(SearchForm<T> form) {
    Budget budget = new CallBudget(timeLimit, cancelled);
    Predicate<ItemSet> isFace =
        set -> {
          budget.check();
          return test.test(form.complementIfDual(set));
        };
    HeredityCheck heredity = new HeredityCheck(universe.size(), isFace, form::notHereditary);
    Complex complex = Complex.of(universe.size(), heredity);
    CollectingSink found = new CollectingSink();
    FacetSink collector = collectInto(found, form);
    FacetSink sink =
        (facet, count, rows) -> {
          heredity.probe(facet);
          collector.accept(facet, count, rows);
        };
    if (seed == null && known.isEmpty()) {
      FindAllFacets.search(complex, Scope.ALL, threads, budget, sink);
    } else {
      SearchChoices choices = seed == null ? SearchChoices.ORDERED : SearchChoices.random(seed);
      ResumedSearch.search(complex, form.asFacets(known), choices, budget, sink);
    }
    heredity.audit(SetFamily.of(universe.size(), found.facets), budget);
    return found;
  }

  private CollectingSink runFrequent(FrequentSets complex, SearchForm<T> form) {
    Budget budget = new CallBudget(timeLimit, cancelled);
    SetFamily transactions = complex.transactions().family();
    KnownFacets facets = form.asFacets(known);
    CollectingSink found = new CollectingSink();
    FacetSink sink = collectInto(found, form);
    if (seed != null) {
      ResumedSearch.search(complex, facets, SearchChoices.random(seed), budget, sink);
    } else if (known.isEmpty()) {
      FindAllFacets.search(transactions, complex.minCount(), Scope.ALL, threads, budget, sink);
    } else {
      ResumedSearch.search(
          transactions, complex.minCount(), Scope.ALL, facets, threads, budget, sink);
    }
    return found;
  }

  private FacetSink collectInto(CollectingSink found, SearchForm<T> form) {
    return (facet, count, rows) -> {
      if (found.facets.size() >= maxFound) {
        throw limit(
            "There are more than %,d sets to find. Raise maxFound, or keep what onFound hears.",
            maxFound);
      }
      found.accept(facet, count, rows);
      listener.accept(form.toUserSet(facet));
    };
  }
}
