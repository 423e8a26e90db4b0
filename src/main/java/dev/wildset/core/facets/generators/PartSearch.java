package dev.wildset.core.facets.generators;

import dev.wildset.core.Budget;
import dev.wildset.core.Task;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Searches {@link Part}s on one thread for as long as it is allowed to, and returns what is left as
 * new parts. Its time is estimated and never read from a clock, so a search that is run twice stops
 * at the same place and finds the same.
 */
public final class PartSearch {
  /** Gathering an item of a part's transactions and building its generator take about this long. */
  private static final int NANOS_PER_OCCURRENCE = 8;

  private final int minCount;
  private final int maxSize;
  private final Budget budget;
  private final Consumer<FacetBuffer> sink;
  private final Workspace workspace = new Workspace();
  private long nanos;

  public PartSearch(int minCount, int maxSize, Budget budget, Consumer<FacetBuffer> sink) {
    this.minCount = minCount;
    this.maxSize = maxSize;
    this.budget = budget;
    this.sink = sink;
  }

  /** The estimated time of all searches so far. */
  public long nanos() {
    return nanos;
  }

  /**
   * Takes at least one step, and more while {@code mayGoOn} says so.
   *
   * @param holders the transactions that hold the part's face, without its items
   */
  public List<Part> search(Part part, WeightedTransactions holders, BooleanSupplier mayGoOn) {
    nanos += (long) NANOS_PER_OCCURRENCE * holders.sets().occurrences();
    Deque<DepthFirstSearch> pending = new ArrayDeque<>(tasksOf(part, holders));
    for (boolean isFirst = true;
        !pending.isEmpty() && (isFirst || mayGoOn.getAsBoolean());
        isFirst = false) {
      budget.check();
      Task.Outcome<Workspace, FacetBuffer> outcome = pending.pop().run(workspace);
      nanos += workspace.nanos;
      sink.accept(outcome.result());
      for (int i = outcome.rest().size() - 1; i >= 0; i--) {
        pending.push((DepthFirstSearch) outcome.rest().get(i));
      }
    }
    if (pending.isEmpty()) {
      return List.of();
    }

    Map<DepthFirstSearch.Parent, List<DepthFirstSearch>> byParent = new LinkedHashMap<>();
    pending.forEach(
        task -> byParent.computeIfAbsent(task.parent(), p -> new ArrayList<>()).add(task));
    long longest = 1L + part.face().size() + holders.sets().longest();
    return byParent.values().stream().map(tasks -> partOf(tasks, part.size(), longest)).toList();
  }

  private List<DepthFirstSearch> tasksOf(Part part, WeightedTransactions holders) {
    ProgressRange range = new ProgressRange(0, part.share() * part.piece().of());
    DepthFirstSearch whole =
        DepthFirstSearch.from(
            () -> holders, minCount, maxSize, part.face(), part.count(), part::isOpen, range);
    if (part.piece().of() > 1) {
      List<DepthFirstSearch> own =
          TreeTop.piece(whole, part.piece().number(), part.piece().of(), workspace);
      sink.accept(workspace.facetBuffer.drain());
      return own;
    }
    if (part.branches().isEmpty()) {
      return List.of(whole);
    }
    // The generator is built again, but its facet has been passed on already.
    MemoryGenerator parent = whole.parent().branch(0, workspace);
    parent.extendToFacet(maxSize, workspace);
    parent.branchOutsideFacet();
    int all = parent.branches;
    double taken =
        part.branches().stream()
            .mapToDouble(b -> ProgressRange.WHOLE.ofBranch(b, all).length())
            .sum();
    ProgressRange ofParent = new ProgressRange(0, part.share() / taken);
    return part.branches().stream()
        .mapToObj(
            branch -> new DepthFirstSearch(parent, maxSize, branch, branch + 1, all, ofParent))
        .toList();
  }

  /** The part for tasks that have one parent. */
  private static Part partOf(List<DepthFirstSearch> tasks, long maxSize, long longest) {
    MemoryGenerator parent = (MemoryGenerator) tasks.get(0).parent();
    IntStream.Builder branches = IntStream.builder();
    double share = 0;
    for (DepthFirstSearch task : tasks) {
      for (int branch = task.from(); branch < task.to(); branch++) {
        branches.add(branch);
        share += task.range().ofBranch(branch, task.branches()).length();
      }
    }
    ItemSet candidates = ItemSet.ofSorted(parent.items, 0, parent.candidates);
    IntPredicate isOpen = item -> parent.openAfter[candidates.indexOf(item)] != Generator.CLOSED;
    int firstClosed = candidates.stream().filter(isOpen.negate()).min().orElse(Integer.MAX_VALUE);
    return new Part(
        ItemSet.ofSorted(parent.face, 0, parent.faceSize),
        parent.count,
        firstClosed,
        candidates.filter(item -> item > firstClosed && isOpen.test(item)),
        ItemSet.of(branches.build().toArray()),
        Math.min(maxSize, parent.count * longest),
        share);
  }
}
