package dev.wildset.core.patterns;

import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import dev.wildset.core.sets.WeightedTransactions.Merger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The transactions of one itemset, cut down to what its supersets need: the conditional database of
 * Uno's LCM. Its items are numbered anew from 0, in the order of their ranks.
 *
 * <p>A search adds ever commoner items, so those numbered below {@link #open} may still be added.
 * The rest are <em>passed</em>: they belong to other branches, and matter only to closed sets.
 * Transactions with the same open items stay together from here on, so they are merged into one
 * weighted transaction, which keeps the passed items that all of them have. With k open items there
 * are at most 2^k of these.
 */
final class Projection {
  private final Scratch scratch;
  private final int[] ranks;
  private final int open;
  private final WeightedTransactions merged;

  /** For each open item, the merged transactions that hold it. */
  private final SetFamily tidLists;

  /** The buffers that all projections of one search share. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scratch(int[] tally, int[] seen, int[] numbers, Merger merger) {
    /** Whether these items have tally 0 and number -1, as all must between calls. */
    boolean isClean(int[] items) {
      return Arrays.stream(items).allMatch(item -> tally[item] == 0 && numbers[item] == -1);
    }
  }

  private Projection(Scratch scratch, int[] ranks, int open, WeightedTransactions merged) {
    this.scratch = scratch;
    this.ranks = ranks;
    this.open = open;
    this.merged = merged;
    tidLists = merged.sets().transpose(open);
  }

  /** The extensions of the empty set: the items that reach {@code minCount}. */
  static Extensions root(SetFamily transactions, int minCount) {
    int[] counts = transactions.itemCounts();
    int frequent = (int) Arrays.stream(counts).filter(count -> count >= minCount).count();
    return new Extensions(
        transactions.size(),
        IntStream.range(0, frequent).toArray(),
        Arrays.copyOf(counts, frequent),
        frequent,
        (kept, open) -> first(transactions, kept));
  }

  /** The number of items that may be added. */
  int open() {
    return open;
  }

  int rank(int item) {
    return ranks[item];
  }

  /**
   * Adds an open item, and counts the others in the transactions that remain.
   *
   * @param minCount items below it are left out; at 0, even absent ones are listed
   * @param withPassed whether to count passed items too, or only those that stay open
   */
  Extensions add(int item, int minCount, boolean withPassed) {
    int bound = withPassed ? ranks.length : item + 1;
    int[] tally = scratch.tally();
    int[] seen = scratch.seen();
    int distinct = tally(item, bound);
    int count = tally[item];
    int[] items;
    if (minCount == 0) {
      items = new int[bound - 1];
      Arrays.setAll(items, i -> i < item ? i : i + 1);
    } else {
      items = frequent(distinct, item, minCount);
    }
    int[] itemRanks = new int[items.length];
    int[] counts = new int[items.length];
    int stillOpen = 0;
    for (int i = 0; i < items.length; i++) {
      itemRanks[i] = ranks[items[i]];
      counts[i] = tally[items[i]];
      stillOpen += items[i] < item ? 1 : 0;
    }
    for (int i = 0; i < distinct; i++) {
      tally[seen[i]] = 0;
    }
    return new Extensions(
        count,
        itemRanks,
        counts,
        stillOpen,
        (kept, keptOpen) -> project(item, items, kept, keptOpen));
  }

  private int tally(int item, int bound) {
    int[] tally = scratch.tally();
    int[] seen = scratch.seen();
    SetFamily sets = merged.sets();
    int distinct = 0;
    for (int holder = tidLists.start(item); holder < tidLists.end(item); holder++) {
      int tid = tidLists.itemAt(holder);
      int weight = merged.weight(tid);
      for (int at = sets.start(tid), end = sets.end(tid);
          at < end && sets.itemAt(at) < bound;
          at++) {
        int other = sets.itemAt(at);
        int before = tally[other];
        tally[other] = before + weight;
        // Every item is written, but only a new one advances the index. This avoids a jump.
        seen[distinct] = other;
        distinct += (before - 1) >>> 31;
      }
    }
    return distinct;
  }

  private int[] frequent(int distinct, int added, int minCount) {
    int[] items = new int[distinct];
    int size = 0;
    for (int i = 0; i < distinct; i++) {
      int item = scratch.seen()[i];
      if (item != added && scratch.tally()[item] >= minCount) {
        items[size++] = item;
      }
    }
    Arrays.sort(items, 0, size);
    return Arrays.copyOf(items, size);
  }

  private Projection project(int added, int[] items, int[] kept, int stillOpen) {
    int[] numbers = scratch.numbers();
    assert scratch.isClean(items);
    int[] keptRanks = new int[kept.length];
    for (int i = 0; i < kept.length; i++) {
      numbers[items[kept[i]]] = i;
      keptRanks[i] = ranks[items[kept[i]]];
    }
    Merger merger = scratch.merger();
    int holders = tidLists.end(added) - tidLists.start(added);
    merger.reset(stillOpen, Math.min(holders, 1 << Math.min(stillOpen, 30)));
    for (int holder = tidLists.start(added); holder < tidLists.end(added); holder++) {
      int tid = tidLists.itemAt(holder);
      merger.add(merged.sets(), tid, numbers, merged.weight(tid));
    }
    for (int position : kept) {
      numbers[items[position]] = -1;
    }
    return new Projection(scratch, keptRanks, stillOpen, merger.build(kept.length, 0));
  }

  private static Projection first(SetFamily transactions, int[] ranks) {
    int[] numbers = new int[transactions.universe()];
    Arrays.fill(numbers, -1);
    for (int i = 0; i < ranks.length; i++) {
      numbers[ranks[i]] = i;
    }
    Merger merger = new Merger(ranks.length);
    for (int tid = 0; tid < transactions.size(); tid++) {
      merger.add(transactions, tid, numbers, 1);
    }
    Arrays.fill(numbers, -1);
    Scratch scratch =
        new Scratch(new int[ranks.length], new int[ranks.length + 1], numbers, merger);
    return new Projection(scratch, ranks, ranks.length, merger.build(ranks.length, 0));
  }

  /** Projects on the extensions at these positions, of which the first {@code open} are open. */
  @FunctionalInterface
  interface Projector {
    Projection onto(int[] positions, int open);
  }

  /** An itemset's count, and the items that occur with it by ascending rank, open ones first. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Extensions(int count, int[] ranks, int[] counts, int open, Projector projector) {
    /** Whether the item at this position is in every transaction of the itemset. */
    boolean isImplied(int position) {
      return counts[position] == count;
    }

    /** The itemset's projection on the items whose positions pass the test. */
    Projection project(IntPredicate keep) {
      int[] kept = new int[ranks.length];
      int size = 0;
      int stillOpen = 0;
      for (int position = 0; position < ranks.length; position++) {
        if (keep.test(position)) {
          kept[size++] = position;
          stillOpen += position < open ? 1 : 0;
        }
      }
      return projector.onto(Arrays.copyOf(kept, size), stillOpen);
    }
  }
}
