package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import dev.wildset.core.sets.WeightedTransactions;
import dev.wildset.error.WildsetException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses how transactions in memory are searched, by the number of generators for each facet.
 *
 * <ul>
 *   <li>Usually there are one or two, and the {@link Walk}'s own rows are streamed out.
 *   <li>Packing the facets afterwards, longest first, takes longer and gives fewer rows. That is
 *       done for small results, and for larger ones whose facets have several generators each.
 *   <li>With very many, the data is wide, and a {@link WideSearch} races the walk.
 * </ul>
 *
 * <p>At count 1 nothing is searched, since the facets are the maximal transactions. Only counts
 * decide, and never the clock, so the choice is the same every time.
 */
final class MemorySearch {
  /**
   * Generators for each facet that make holding back pay: it saved 4% of rows at 2.5, 22% at 10.
   */
  private static final int TANGLED = 4;

  /** Generators for each facet from which the wide search is tried. */
  private static final int DROWNING = 64;

  /** Facets that can be packed afterwards in about a tenth of a second. */
  private static final int ALWAYS_HELD = 1 << 14;

  private static final int MOST_HELD = 1 << 17;

  /** The steps that the wide search may spend first, if there are more items than transactions. */
  private static final long HEAD_START = 1 << 25;

  private final SetFamily transactions;
  private final int minCount;
  private final ItemSet containing;
  private final int threads;
  private final Budget budget;
  private final FacetSink sink;
  private final Assembler assembler;
  private Optional<List<Face>> wideFacets = Optional.empty();
  private long nextRace = 1 << 14;

  MemorySearch(
      SetFamily all, int minCount, ItemSet containing, int threads, Budget budget, FacetSink sink) {
    this.transactions = all.holding(containing);
    this.minCount = minCount;
    this.containing = containing;
    this.threads = threads;
    this.budget = budget;
    this.sink = sink;
    assembler = new Assembler(true, budget, sink);
  }

  void run() {
    if (transactions.size() < minCount) {
      return;
    }
    if (minCount == 1) {
      pack(maximalTransactions());
      return;
    }
    if (transactions.occurrences() / transactions.size() > transactions.size()) {
      wideFacets = WideSearch.within(HEAD_START, transactions, minCount, budget);
    }
    if (wideFacets.isEmpty()) {
      walk();
    }
    if (wideFacets.isPresent()) {
      pack(wideFacets.get());
    } else if (assembler.isHolding() && assembler.generators() > assembler.facetsInHand()) {
      pack(assembler.held());
    } else {
      assembler.finish();
    }
  }

  private List<Face> maximalTransactions() {
    Map<ItemSet, Integer> copies = new HashMap<>();
    Arrays.stream(Sieve.maximal(transactions, budget))
        .forEach(tid -> copies.put(transactions.get(tid), 0));
    transactions.asList().forEach(set -> copies.computeIfPresent(set, (same, n) -> n + 1));
    return copies.entrySet().stream().map(one -> new Face(one.getKey(), one.getValue())).toList();
  }

  private void walk() {
    WeightedTransactions lines = WeightedTransactions.unweighted(transactions);
    Walk.Fork first =
        (branch, workspace) ->
            workspace
                .projector()
                .first(lines, minCount, containing, transactions.size(), i -> true);
    try {
      new Scheduler<Workspace, Visits>(threads, Workspace::new, budget)
          .run(List.of(Walk.from(first, Share.WHOLE)), this::take);
    } catch (WildsetException stopped) {
      // A run that reaches its budget can be resumed from the facets it found.
      if (stopped.kind() == WildsetException.Kind.LIMIT && assembler.isHolding()) {
        assembler.release();
      }
      throw stopped;
    }
  }

  /** Returns whether the walk is to go on. */
  private boolean take(Visits visits) {
    assembler.accept(visits);
    if (!assembler.isHolding()) {
      return true;
    }
    long ratio = generatorsPerFacet();
    if (ratio < DROWNING) {
      if (assembler.facetsInHand() > (ratio < TANGLED ? ALWAYS_HELD : MOST_HELD)) {
        assembler.release();
      }
    } else if (assembler.generators() >= nextRace) {
      // A generator costs about DROWNING steps, so this starts level and favours the wide search
      // the worse the walk does. Doubling keeps the lost attempts to the cost of the last.
      wideFacets =
          WideSearch.within(assembler.generators() * ratio, transactions, minCount, budget);
      nextRace = 2 * assembler.generators();
    }
    return wideFacets.isEmpty();
  }

  private long generatorsPerFacet() {
    return assembler.generators() / Math.max(1, assembler.facetsInHand());
  }

  private void pack(List<Face> facets) {
    Map<ItemSet, Integer> counts = new HashMap<>();
    facets.forEach(facet -> counts.put(facet.items().minus(containing), facet.count()));
    FacetsToFaces.compress(
        SetFamily.of(transactions.universe(), counts.keySet()),
        threads,
        budget,
        (facet, none, rows) ->
            sink.accept(
                facet.union(containing),
                counts.getOrDefault(facet, none),
                Row.requiring(containing, rows)));
  }
}
