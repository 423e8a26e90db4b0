package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.SetFamily;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The search for wide data: few long transactions, whose facets have countless generators. A facet
 * is a maximal intersection of enough transactions, so this branches on transactions, as the
 * Carpenter algorithm does, and stops at the first intersections that are frequent.
 */
final class WideSearch {
  /** The most words that the items' bitmaps may take, 32 MB. */
  private static final long MAX_WORDS = 1 << 22;

  /** A subset of a set that is too long costs about this many steps to store. */
  private static final int STEPS_PER_SUBSET = 1024;

  private final int transactions;
  private final int minCount;
  private final int maxSize;
  private final long maxSteps;
  private final Budget budget;
  private final int words;
  private final int[] frequent;

  /** For each frequent item, the transactions that hold it. */
  private final long[] tids;

  /** The items of the intersection that is being built, as offsets in {@link #tids}. */
  private final int[] kept;

  private final Set<Face> facets = new LinkedHashSet<>();
  private final Deque<Intersection> path = new ArrayDeque<>();
  private long steps;

  /** The items that some transactions share, and every transaction that holds them all. */
  private static final class Intersection {
    /** Each item is given as the offset of its bitmap in {@code tids}. */
    final int[] items;

    final long[] holders;

    /** The first transaction that may still be added. */
    int next;

    Intersection(int[] items, long[] holders, int next) {
      this.items = items;
      this.holders = holders;
      this.next = next;
    }
  }

  private WideSearch(
      long maxSteps, SetFamily data, int[] frequent, int minCount, int maxSize, Budget budget) {
    this.transactions = data.size();
    this.frequent = frequent;
    this.minCount = minCount;
    this.maxSize = maxSize;
    this.maxSteps = maxSteps;
    this.budget = budget;
    words = (transactions + 63) >>> 6;
    tids = new long[frequent.length * words];
    kept = new int[frequent.length];
    int[] starts = new int[data.universe()];
    Arrays.fill(starts, -1);
    for (int i = 0; i < frequent.length; i++) {
      starts[frequent[i]] = i * words;
    }
    for (int tid = 0; tid < transactions; tid++) {
      for (int at = data.start(tid); at < data.end(tid); at++) {
        if (starts[data.itemAt(at)] >= 0) {
          tids[starts[data.itemAt(at)] + (tid >>> 6)] |= 1L << tid;
        }
      }
    }
  }

  /** The facets, or nothing if no item is frequent or the search needs more steps than given. */
  static Optional<List<Face>> within(
      long maxSteps, SetFamily data, int minCount, int maxSize, Budget budget) {
    int[] counts = data.itemCounts();
    int[] frequent = ItemSet.range(counts.length).filter(i -> counts[i] >= minCount).toArray();
    long words = frequent.length * (data.size() / 64L + 1);
    if (frequent.length == 0 || maxSize == 0 || words > Math.min(MAX_WORDS, maxSteps)) {
      return Optional.empty();
    }
    WideSearch search = new WideSearch(maxSteps, data, frequent, minCount, maxSize, budget);
    return search.run() ? Optional.of(List.copyOf(search.facets)) : Optional.empty();
  }

  private boolean run() {
    Arrays.setAll(kept, i -> i * words);
    visit(frequent.length, holdersOf(frequent.length), 0);
    for (int rounds = 1; !path.isEmpty() && steps <= maxSteps; rounds++) {
      Intersection top = path.element();
      int tid = top.next++;
      if (tid == transactions) {
        path.pop();
      } else if ((top.holders[tid >>> 6] & 1L << tid) == 0) {
        intersect(top, tid);
      }
      if (rounds % 256 == 0) {
        budget.check();
      }
    }
    return steps <= maxSteps;
  }

  /** Visits the intersection with one more transaction, unless an earlier one leads there too. */
  private void intersect(Intersection parent, int tid) {
    int before = countBefore(parent.holders, tid);
    int size = 0;
    for (int item : parent.items) {
      // An item that too few of the remaining transactions hold is in no facet on this path.
      if ((tids[item + (tid >>> 6)] & 1L << tid) != 0
          && before + countFrom(item, tid) >= minCount) {
        kept[size++] = item;
      }
    }
    steps += 8 + parent.items.length + (long) size * words;
    if (size > 0) {
      long[] holders = holdersOf(size);
      if (countBefore(holders, tid) == before) {
        visit(size, holders, tid + 1);
      }
    }
  }

  private void visit(int size, long[] holders, int next) {
    int count = countBefore(holders, transactions);
    if (count < minCount) {
      path.push(new Intersection(Arrays.copyOf(kept, size), holders, next));
    } else if (count == minCount || frequentItemsAmong(holders) == size) {
      addSubsets(Arrays.copyOf(kept, size), Math.min(size, maxSize));
    }
  }

  /** Adds each subset of this size as a facet. That is one, unless the items exceed the maximum. */
  private void addSubsets(int[] items, int size) {
    int[] chosen = ItemSet.range(size).toArray();
    while (steps <= maxSteps) {
      for (int i = 0; i < size; i++) {
        kept[i] = items[chosen[i]];
      }
      ItemSet facet = ItemSet.range(size).map(i -> frequent[kept[i] / words]);
      facets.add(new Face(facet, countBefore(holdersOf(size), transactions)));
      budget.found(facets.size());
      int last = size - 1;
      while (last >= 0 && chosen[last] == items.length - size + last) {
        last--;
      }
      if (last < 0) {
        return;
      }
      for (int i = last, next = chosen[last] + 1; i < size; i++) {
        chosen[i] = next++;
      }
      steps += STEPS_PER_SUBSET + (long) size * words;
      budget.check();
    }
  }

  private long[] holdersOf(int size) {
    long[] holders = Arrays.copyOfRange(tids, kept[0], kept[0] + words);
    for (int i = 1; i < size; i++) {
      for (int word = 0; word < words; word++) {
        holders[word] &= tids[kept[i] + word];
      }
    }
    return holders;
  }

  /** The number of items that are frequent among these transactions. */
  private int frequentItemsAmong(long[] holders) {
    int shared = 0;
    for (int item = 0; item < tids.length; item += words) {
      int count = 0;
      for (int word = 0; word < words; word++) {
        count += Long.bitCount(holders[word] & tids[item + word]);
      }
      shared += count >= minCount ? 1 : 0;
    }
    steps += tids.length;
    return shared;
  }

  private int countFrom(int item, int tid) {
    int count = Long.bitCount(tids[item + (tid >>> 6)] >>> tid);
    for (int word = (tid >>> 6) + 1; word < words; word++) {
      count += Long.bitCount(tids[item + word]);
    }
    return count;
  }

  private static int countBefore(long[] holders, int tid) {
    int count = tid % 64 == 0 ? 0 : Long.bitCount(holders[tid >>> 6] << -tid);
    for (int word = 0; word < tid >>> 6; word++) {
      count += Long.bitCount(holders[word]);
    }
    return count;
  }
}
