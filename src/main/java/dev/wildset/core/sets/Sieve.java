package dev.wildset.core.sets;

import dev.wildset.core.Budget;
import java.util.Arrays;

/**
 * The maximal and the minimal members of a family, by vertical layout (Wild, section 3). No two
 * sets are compared: an intersection of columns finds the supersets of a set, 64 at a step.
 *
 * <p>The paper intersects the zeros of a set's complement, which finds its subsets. Intersecting
 * the ones of the set itself costs the set's size instead of the universe's. A superset must also
 * hold the set's rarest item, so all sets with the same rarest item share short columns that cover
 * only the holders of that item.
 */
public final class Sieve {
  /** Items that need no column write to this one, which is never read. That saves a branch. */
  private static final int NO_COLUMN = 0;

  private final boolean keepsMaximal;
  private final Budget budget;

  /** For each set in {@link #sets}, its index in the family that was given. */
  private final int[] originalIndexes;

  /** The sets, longest first, so that a superset comes before its subsets. */
  private final SetFamily sets;

  private final int[] rarestItems;
  private final boolean[] dropped;

  /** For each item, where its column starts in {@link #bits}. */
  private final int[] columnStarts;

  private long[] bits = {};

  private Sieve(SetFamily family, boolean keepsMaximal, Budget budget) {
    this.keepsMaximal = keepsMaximal;
    this.budget = budget;
    // A set counts as a superset of a later equal one, so this order decides which copy stays.
    originalIndexes = longestFirst(family, keepsMaximal);
    SetFamily.Builder ordered = new SetFamily.Builder(family.size(), family.occurrences());
    for (int index : originalIndexes) {
      ordered.addSet(family, index);
    }
    sets = ordered.build(family.universe());
    rarestItems = rarestItems(sets);
    dropped = new boolean[sets.size()];
    columnStarts = new int[sets.universe()];
  }

  /** The ascending indexes of the sets that lie inside no other; of equal sets, the first. */
  public static int[] maximal(SetFamily family, Budget budget) {
    return new Sieve(family, true, budget).run();
  }

  /** The ascending indexes of the sets that hold no other; of equal sets, the first. */
  public static int[] minimal(SetFamily family, Budget budget) {
    return new Sieve(family, false, budget).run();
  }

  private int[] run() {
    SetFamily holders = sets.transpose();
    for (int item = 0; item < sets.universe(); item++) {
      sieveHoldersOf(item, holders.get(item).toArray());
    }
    assert Arrays.stream(columnStarts).allMatch(start -> start == NO_COLUMN) : "a stale column";
    // An empty set has no rarest item, and lies inside every set before it.
    for (int set = 1; set < sets.size(); set++) {
      if (sets.start(set) == sets.end(set) && keepsMaximal) {
        dropped[set] = true;
      } else if (sets.start(set) == sets.end(set) && set == sets.size() - 1) {
        Arrays.fill(dropped, 0, set, true);
      }
    }
    return ItemSet.range(sets.size())
        .filter(set -> !dropped[set])
        .map(set -> originalIndexes[set])
        .toArray();
  }

  /** Finds the supersets of each set whose rarest item this is, among the item's holders. */
  private void sieveHoldersOf(int item, int[] holders) {
    int[] positions =
        ItemSet.range(holders.length)
            .filter(
                position -> rarestItems[holders[position]] == item && !dropped[holders[position]])
            .toArray();
    if (positions.length == 0) {
      return;
    }
    int last = positions[positions.length - 1];
    int words = last / Long.SIZE + 1;
    buildColumns(holders, positions, words);
    long[] supersets = new long[words];
    // Shortest first, because a set that is already marked as a superset can be skipped.
    for (int i = positions.length - 1; i >= 0; i--) {
      budget.check();
      int position = positions[i];
      if (keepsMaximal) {
        dropped[holders[position]] = findSupersets(holders[position], position, supersets);
      } else if ((supersets[position / Long.SIZE] & 1L << position) == 0) {
        findSupersets(holders[position], position, supersets);
      }
    }
    for (int position = 0; !keepsMaximal && position < last; position++) {
      dropped[holders[position]] |= (supersets[position / Long.SIZE] & 1L << position) != 0;
    }
    for (int position : positions) {
      for (int at = sets.start(holders[position]); at < sets.end(holders[position]); at++) {
        columnStarts[sets.itemAt(at)] = NO_COLUMN;
      }
    }
  }

  /**
   * Gives each item of the sets at these places a column with a bit for each holder. Those items
   * are no rarer than the shared one, so the columns take about a bit for each item of the family.
   */
  private void buildColumns(int[] holders, int[] positions, int words) {
    assert positions[positions.length - 1] < words * Long.SIZE : "the columns are too short";
    int used = words;
    for (int position : positions) {
      for (int at = sets.start(holders[position]); at < sets.end(holders[position]); at++) {
        if (columnStarts[sets.itemAt(at)] == NO_COLUMN) {
          columnStarts[sets.itemAt(at)] = used;
          used += words;
        }
      }
    }
    bits = new long[used];
    for (int position = 0; position < positions[positions.length - 1]; position++) {
      addHolder(holders[position], position);
    }
  }

  private void addHolder(int set, int position) {
    for (int at = sets.start(set), end = sets.end(set); at < end; at++) {
      bits[columnStarts[sets.itemAt(at)] + (position >>> 6)] |= 1L << position;
    }
  }

  /**
   * Looks at the holders before this place. For maximal members, returns whether one holds the set.
   * For minimal members, marks all that do.
   */
  private boolean findSupersets(int set, int position, long[] marks) {
    int first = sets.start(set);
    int last = sets.end(set) - 1;
    // Intersecting four columns without a branch rules out most words before the inner loop.
    int a = columnStarts[sets.itemAt(last)];
    int b = columnStarts[sets.itemAt(Math.max(first, last - 1))];
    int c = columnStarts[sets.itemAt(Math.max(first, last - 2))];
    int d = columnStarts[sets.itemAt(Math.max(first, last - 3))];
    long[] columnBits = bits;
    for (int word = 0, lastWord = position >>> 6; word <= lastWord; word++) {
      long found =
          columnBits[a + word] & columnBits[b + word] & columnBits[c + word] & columnBits[d + word];
      if (found != 0) {
        found &= word < lastWord ? -1 : (1L << position) - 1;
        for (int at = last - 4; at >= first && found != 0; at--) {
          found &= columnBits[columnStarts[sets.itemAt(at)] + word];
        }
        if (found != 0 && keepsMaximal) {
          return true;
        }
        marks[word] |= found;
      }
    }
    return false;
  }

  /** A counting sort by size, in which sets of one size keep their order or reverse it. */
  private static int[] longestFirst(SetFamily family, boolean keepOrder) {
    int[] next = new int[family.universe() + 2];
    for (int set = 0; set < family.size(); set++) {
      next[family.universe() - (family.end(set) - family.start(set)) + 1]++;
    }
    for (int lacking = 1; lacking < next.length; lacking++) {
      next[lacking] += next[lacking - 1];
    }
    int[] order = new int[family.size()];
    for (int i = 0; i < order.length; i++) {
      int set = keepOrder ? i : order.length - 1 - i;
      order[next[family.universe() - (family.end(set) - family.start(set))]++] = set;
    }
    return order;
  }

  private static int[] rarestItems(SetFamily sets) {
    int[] counts = sets.itemCounts();
    int[] rarest = new int[sets.size()];
    for (int set = 0; set < rarest.length; set++) {
      int fewest = Integer.MAX_VALUE;
      for (int at = sets.start(set); at < sets.end(set); at++) {
        if (counts[sets.itemAt(at)] < fewest) {
          rarest[set] = sets.itemAt(at);
          fewest = counts[rarest[set]];
        }
      }
    }
    return rarest;
  }
}
