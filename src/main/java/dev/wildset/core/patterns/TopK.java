package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex;
import dev.wildset.core.facets.Complex.Question;
import dev.wildset.core.patterns.Projection.Extensions;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;

/**
 * The highest count at which at least K itemsets of two or more items are frequent, or 1 if there
 * are fewer even then.
 *
 * <p>The search keeps the K best counts seen, and looks only for sets that beat the worst of them.
 * It starts with the commonest items, so that the count to beat rises quickly. Sets that differ by
 * implied items are counted together, so 70 items in one transaction are one step and not 2^70.
 */
public final class TopK {
  /** The most questions in one round trip to a complex. */
  private static final int BATCH = 64;

  /** K is cut to this, so that sums of numbers of sets fit in a long. */
  private static final long MAX_K = 1L << 60;

  private final long wanted;
  private final int maxSize;
  private final Budget budget;
  private final TreeMap<Integer, Long> setsByCount = new TreeMap<>();
  private long sets;

  /**
   * A set that is yet to be extended by its siblings below {@code added}, its latest item. Another
   * {@code implied} items lie in all its transactions.
   */
  private record Pending(ItemSet set, int count, int implied, ItemSet siblings, int added) {}

  private TopK(long wanted, int maxSize, Budget budget) {
    if (wanted < 1) {
      throw new IllegalArgumentException("K must be 1 or more, not " + wanted);
    }
    this.wanted = Math.min(wanted, MAX_K);
    this.maxSize = maxSize;
    this.budget = budget;
  }

  /** The threshold for transactions in memory, counting only the sets in the scope. */
  public static int threshold(SetFamily transactions, long k, Scope scope, Budget budget) {
    TopK top = new TopK(k, scope.maxSize(), budget);
    SetFamily holders = new RankedTransactions(transactions, scope).transactions();
    top.depthFirst(Projection.root(holders, 1), scope.containing().size(), 0);
    return top.result();
  }

  /** The threshold for a complex whose faces are all sets that occur. It takes few round trips. */
  public static int threshold(Complex occurring, long k, Scope scope, Budget budget) {
    TopK top = new TopK(k, scope.maxSize(), budget);
    ItemSet containing = scope.containing();
    ItemSet others = ItemSet.range(occurring.universe()).minus(containing);
    top.bestFirst(
        occurring,
        new Pending(containing, occurring.count(containing), 0, others, occurring.universe()));
    return top.result();
  }

  private void depthFirst(Extensions extensions, int size, int inherited) {
    int implied = inherited;
    for (int position = 0; position < extensions.open(); position++) {
      implied += extensions.isImplied(position) ? 1 : 0;
    }
    countSets(size, implied, extensions.count());
    if (size + 1 >= maxSize) {
      for (int position = 0; size < maxSize && position < extensions.open(); position++) {
        if (!extensions.isImplied(position)) {
          countSets(maxSize, 0, extensions.counts()[position]);
        }
      }
      return;
    }
    int lowest = lowestUsefulCount();
    Projection projection =
        extensions.project(at -> !extensions.isImplied(at) && extensions.counts()[at] >= lowest);
    int item = 0;
    for (int position = 0; item < projection.open(); position++) {
      if (extensions.ranks()[position] == projection.rank(item)) {
        budget.check();
        if (extensions.counts()[position] >= lowestUsefulCount()) {
          depthFirst(projection.add(item, lowestUsefulCount(), false), size + 1, implied);
        }
        item++;
      }
    }
  }

  private void bestFirst(Complex complex, Pending root) {
    Queue<Pending> queue = new PriorityQueue<>(Comparator.comparingInt(set -> -set.count()));
    queue.add(root);
    while (!queue.isEmpty() && queue.element().count() >= lowestUsefulCount()) {
      budget.check();
      List<Pending> batch = new ArrayList<>();
      List<Question> questions = new ArrayList<>();
      while (batch.size() < BATCH
          && !queue.isEmpty()
          && queue.element().count() >= lowestUsefulCount()) {
        Pending next = queue.remove();
        batch.add(next);
        int bound = next.set().size() < maxSize ? next.added() : 0;
        questions.add(new Question(next.set(), next.siblings().filter(item -> item < bound)));
      }
      List<int[]> answers = complex.countExtensions(questions);
      for (int i = 0; i < batch.size(); i++) {
        expand(batch.get(i), questions.get(i).candidates(), answers.get(i), queue);
      }
    }
  }

  private void expand(Pending parent, ItemSet candidates, int[] counts, Queue<Pending> queue) {
    ItemSet others = candidates.filter(item -> counts[candidates.indexOf(item)] < parent.count());
    int implied = parent.implied() + candidates.size() - others.size();
    countSets(parent.set().size(), implied, parent.count());
    ItemSet siblings =
        others.filter(item -> counts[candidates.indexOf(item)] >= lowestUsefulCount());
    for (int item : siblings.toArray()) {
      int count = counts[candidates.indexOf(item)];
      if (parent.set().size() + 1 < maxSize) {
        queue.add(new Pending(parent.set().with(item), count, implied, siblings, item));
      } else {
        countSets(maxSize, 0, count);
      }
    }
  }

  /** Counts the sets that have {@code size} items and any of {@code implied} others that fit. */
  private void countSets(int size, int implied, int count) {
    long tooShort =
        size >= 2 ? 0 : RightSideSearch.countSubsets(implied, Math.min(1, maxSize) - size);
    long found = Math.min(wanted, RightSideSearch.countSubsets(implied, maxSize - size) - tooShort);
    if (found == 0 || count < lowestUsefulCount()) {
      return;
    }
    setsByCount.merge(count, found, Long::sum);
    sets += found;
    while (sets - setsByCount.firstEntry().getValue() >= wanted) {
      sets -= setsByCount.pollFirstEntry().getValue();
    }
  }

  /** The lowest count that can still change the result. */
  private int lowestUsefulCount() {
    return sets < wanted ? 1 : setsByCount.firstKey() + 1;
  }

  private int result() {
    return sets < wanted ? 1 : setsByCount.firstKey();
  }
}
