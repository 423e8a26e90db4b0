package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.Scheduler;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.generators.DepthFirstSearch;
import dev.wildset.core.facets.generators.FacetBuffer;
import dev.wildset.core.facets.generators.ProgressRange;
import dev.wildset.core.facets.generators.Workspace;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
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
 *   <li>Usually there are one or two, and the rows of the {@link DepthFirstSearch} are streamed
 *       out.
 *   <li>Packing the facets afterwards, longest first, takes longer and gives fewer rows. That is
 *       done for small results, and for larger ones whose facets have several generators each.
 *   <li>With very many, the data is wide, and a {@link WideSearch} is tried as well.
 * </ul>
 *
 * <p>At count 1 nothing is searched, since the facets are the maximal transactions, unless some are
 * too long for the scope. The choice depends on counts and never on the clock, so it is the same
 * every time.
 */
final class MemorySearch {
  /** Hold more back from this many generators per facet. It saved 4% of rows at 2.5, 22% at 10. */
  private static final int HOLD_MORE_RATIO = 4;

  /** From this many generators per facet, the wide search is tried. */
  private static final int WIDE_RATIO = 64;

  /** This many facets are always held back, as packing them takes about a tenth of a second. */
  private static final int ALWAYS_HELD = 1 << 14;

  private static final int MOST_HELD = 1 << 17;

  /** The steps that the wide search gets first, if the data is wider than it is long. */
  private static final long FIRST_WIDE_STEPS = 1 << 25;

  private final SetFamily transactions;
  private final int minCount;
  private final Scope scope;
  private final Scheduler<Workspace, FacetBuffer> scheduler;
  private final Budget budget;
  private final FacetSink sink;
  private final FacetAssembler assembler;
  private Optional<List<Face>> wideFacets = Optional.empty();
  private long nextWideAttempt = 1 << 14;

  MemorySearch(
      SetFamily all, int minCount, Scope scope, int threads, Budget budget, FacetSink sink) {
    this.transactions = all.holding(scope.containing());
    this.minCount = minCount;
    this.scope = scope;
    this.budget = budget;
    this.sink = sink;
    scheduler = new Scheduler<>(threads, Workspace::new, budget);
    assembler = new FacetAssembler(true, new RowStream(scheduler, budget, sink));
  }

  void run() {
    if (transactions.size() < minCount) {
      return;
    }
    if (minCount == 1 && transactions.longest() <= scope.room()) {
      pack(maximalTransactions());
      return;
    }
    if (transactions.occurrences() / transactions.size() > transactions.size()) {
      wideFacets =
          WideSearch.within(FIRST_WIDE_STEPS, transactions, minCount, scope.room(), budget);
    }
    if (wideFacets.isEmpty()) {
      searchDepthFirst();
    }
    if (wideFacets.isPresent()) {
      pack(wideFacets.get());
    } else if (assembler.isHolding() && assembler.generators() > assembler.facets()) {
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

  private void searchDepthFirst() {
    DepthFirstSearch whole =
        DepthFirstSearch.from(
            () -> WeightedTransactions.unweighted(transactions),
            minCount,
            scope.maxSize(),
            scope.containing(),
            transactions.size(),
            item -> true,
            ProgressRange.WHOLE);
    try {
      scheduler.run(List.of(whole), this::take);
    } catch (WildsetException stopped) {
      // A run that reaches its budget can be resumed from the facets it found.
      if (stopped.kind() == WildsetException.Kind.LIMIT && assembler.isHolding()) {
        assembler.release();
      }
      throw stopped;
    }
  }

  /** Takes the facets of a task, and returns whether the depth-first search is to go on. */
  private boolean take(FacetBuffer found) {
    assembler.accept(found);
    if (!assembler.isHolding()) {
      return true;
    }
    budget.found(assembler.facets());
    long ratio = assembler.generators() / Math.max(1, assembler.facets());
    if (ratio < WIDE_RATIO) {
      if (assembler.facets() > (ratio < HOLD_MORE_RATIO ? ALWAYS_HELD : MOST_HELD)) {
        assembler.release();
      }
    } else if (assembler.generators() >= nextWideAttempt) {
      // A generator costs about WIDE_RATIO steps, so both searches get equal time at first, and the
      // wide one more as the ratio grows. With doubling, failed attempts cost no more than the
      // last.
      wideFacets =
          WideSearch.within(
              assembler.generators() * ratio, transactions, minCount, scope.room(), budget);
      nextWideAttempt = 2 * assembler.generators();
    }
    return wideFacets.isEmpty();
  }

  private void pack(List<Face> facets) {
    ItemSet containing = scope.containing();
    Map<ItemSet, Integer> counts = new HashMap<>();
    facets.forEach(facet -> counts.put(facet.items().minus(containing), facet.count()));
    FacetsToFaces.compress(
        SetFamily.of(transactions.universe(), counts.keySet()),
        scheduler.threads(),
        budget,
        (facet, noCount, rows) ->
            sink.accept(
                facet.union(containing),
                counts.getOrDefault(facet, noCount),
                Row.requiring(containing, rows)));
  }
}
