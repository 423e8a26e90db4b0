package dev.wildset.core.patterns;

import dev.wildset.core.Budget;
import dev.wildset.core.patterns.Projection.Extensions;
import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The frequent minimal keys, and the negative border just beyond them.
 *
 * <p>A set is a key if it has a lower count than each of its subsets, and then these are keys too.
 * A minimal infrequent set has that property as well. So both are found among the sets whose
 * subsets are all frequent keys. Adding the commonest item first visits a set after all its
 * subsets, which can then be looked up in the tree of keys found so far.
 */
final class KeySearch {
  private static final Key[] NONE = {};

  private final RankedTransactions data;
  private final int minCount;
  private final Budget budget;
  private final int[] path;

  /** A node in the tree of frequent keys. Its key is the ranks on the path from the root to it. */
  private static final class Key {
    final int rank;
    final int count;
    Key[] children = NONE;

    Key(int rank, int count) {
      this.rank = rank;
      this.count = count;
    }

    @Nullable Key child(int wanted) {
      int low = 0;
      for (int high = children.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (children[middle].rank < wanted) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low < children.length && children[low].rank == wanted ? children[low] : null;
    }
  }

  /** Receives the key in {@code path[0..size)}, and returns whether to extend it. */
  @FunctionalInterface
  private interface Visitor {
    boolean visit(int size, int count);
  }

  KeySearch(RankedTransactions data, int minCount, Budget budget) {
    this.data = data;
    this.minCount = minCount;
    this.budget = budget;
    path = new int[data.transactions().universe()];
  }

  /** Lists the frequent keys that pass a test, which all subsets of a passing set must pass. */
  void keys(Predicate<ItemSet> test, LimitedListing<CountedSet> listing) {
    search(
        minCount,
        (size, count) -> {
          ItemSet key = data.itemSet(path, size);
          boolean passes = test.test(key);
          if (passes && listing.countResults(1)) {
            listing.add(new CountedSet(key, count), size);
          }
          return passes;
        });
  }

  /** Lists the minimal infrequent sets. */
  void negativeBorder(LimitedListing<CountedSet> listing) {
    search(
        0,
        (size, count) -> {
          if (count < minCount && listing.countResults(1)) {
            listing.add(new CountedSet(data.itemSet(path, size), count), size);
          }
          return count >= minCount;
        });
  }

  private void search(int lowestCount, Visitor visitor) {
    int total = data.transactions().size();
    if (total >= lowestCount && visitor.visit(0, total) && data.room() > 0) {
      Extensions root = Projection.root(data.transactions(), lowestCount);
      grow(new Key(-1, total), NONE, root, lowestCount, visitor);
    }
  }

  /** Visits the extensions of a key, given its subsets that lack one item. */
  private void grow(
      Key key, Key[] subsets, Extensions extensions, int lowestCount, Visitor visitor) {
    int size = subsets.length;
    Key[] children = new Key[extensions.open()];
    boolean[] kept = new boolean[extensions.open()];
    int found = 0;
    for (int position = 0; position < extensions.open(); position++) {
      int rank = extensions.ranks()[position];
      int count = extensions.counts()[position];
      path[size] = rank;
      if (count < key.count
          && isRarerThanSubsets(subsets, rank, count)
          && visitor.visit(size + 1, count)) {
        kept[position] = true;
        children[found++] = new Key(rank, count);
      }
    }
    key.children = found == 0 ? NONE : Arrays.copyOf(children, found);
    if (found < 2 || size + 1 == data.room()) {
      return;
    }
    Projection projection = extensions.project(position -> kept[position]);
    for (int item = 1; item < found; item++) {
      budget.check();
      Key child = children[item];
      Key[] childSubsets = new Key[size + 1];
      Arrays.setAll(childSubsets, i -> i < size ? subsets[i].child(child.rank) : key);
      path[size] = child.rank;
      grow(child, childSubsets, projection.add(item, lowestCount, false), lowestCount, visitor);
    }
  }

  private static boolean isRarerThanSubsets(Key[] subsets, int rank, int count) {
    for (Key subset : subsets) {
      Key extended = subset.child(rank);
      if (extended == null || extended.count == count) {
        return false;
      }
    }
    return true;
  }
}
