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
  /** A column that nobody reads, which takes the items that have none. That spares a branch. */
  private static final int NO_COLUMN = 0;

  private final boolean keepsMaximal;
  private final Budget budget;

  /** The index in the family of each of the sets. */
  private final int[] indexes;

  /** Longest first, so a superset comes before its subsets. */
  private final SetFamily sets;

  private final int[] rarestItems;
  private final boolean[] dropped;

  /** For each item, where its column starts in {@link #bits}. */
  private final int[] columns;

  private long[] bits = {};

  private Sieve(SetFamily family, boolean keepsMaximal, Budget budget) {
    this.keepsMaximal = keepsMaximal;
    this.budget = budget;
    // Equal sets count as supersets of those after them, which decides the copy that is kept.
    indexes = longestFirst(family, keepsMaximal);
    SetFamily.Builder ordered = new SetFamily.Builder(family.size(), family.occurrences());
    for (int index : indexes) {
      for (int at = family.start(index); at < family.end(index); at++) {
        ordered.addItem(family.itemAt(at));
      }
      ordered.endSet();
    }
    sets = ordered.build(family.universe());
    rarestItems = rarestItems(sets);
    dropped = new boolean[sets.size()];
    columns = new int[sets.universe()];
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
      sift(item, holders.get(item).toArray());
    }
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
        .map(set -> indexes[set])
        .toArray();
  }

  /** Looks, among the holders of an item, for the supersets of those whose rarest item it is. */
  private void sift(int item, int[] holders) {
    int[] places =
        ItemSet.range(holders.length)
            .filter(place -> rarestItems[holders[place]] == item && !dropped[holders[place]])
            .toArray();
    if (places.length == 0) {
      return;
    }
    int words = places[places.length - 1] / Long.SIZE + 1;
    layOut(holders, places, words);
    long[] supersets = new long[words];
    // Shortest first: a set that is found to be a superset then needs no turn of its own.
    for (int i = places.length - 1; i >= 0; i--) {
      budget.check();
      int place = places[i];
      if (keepsMaximal) {
        dropped[holders[place]] = findSupersets(holders[place], place, supersets);
      } else if ((supersets[place / Long.SIZE] & 1L << place) == 0) {
        findSupersets(holders[place], place, supersets);
      }
    }
    for (int place = 0; !keepsMaximal && place < places[places.length - 1]; place++) {
      dropped[holders[place]] |= (supersets[place / Long.SIZE] & 1L << place) != 0;
    }
    for (int place : places) {
      for (int at = sets.start(holders[place]); at < sets.end(holders[place]); at++) {
        columns[sets.itemAt(at)] = NO_COLUMN;
      }
    }
  }

  /**
   * Gives each item of the sets at these places a column with a bit for each holder. Those items
   * are no rarer than the shared one, so the columns take about a bit for each item of the family.
   */
  private void layOut(int[] holders, int[] places, int words) {
    int used = words;
    for (int place : places) {
      for (int at = sets.start(holders[place]); at < sets.end(holders[place]); at++) {
        if (columns[sets.itemAt(at)] == NO_COLUMN) {
          columns[sets.itemAt(at)] = used;
          used += words;
        }
      }
    }
    bits = new long[used];
    for (int place = 0; place < places[places.length - 1]; place++) {
      addHolder(holders[place], place);
    }
  }

  private void addHolder(int set, int place) {
    for (int at = sets.start(set), end = sets.end(set); at < end; at++) {
      bits[columns[sets.itemAt(at)] + (place >>> 6)] |= 1L << place;
    }
  }

  /**
   * Looks at the holders before this place. For maximal members, returns whether one holds the set.
   * For minimal members, marks all that do.
   */
  private boolean findSupersets(int set, int place, long[] marks) {
    int first = sets.start(set);
    int last = sets.end(set) - 1;
    // Four columns without a branch leave few words for the loop over the rest.
    int a = columns[sets.itemAt(last)];
    int b = columns[sets.itemAt(Math.max(first, last - 1))];
    int c = columns[sets.itemAt(Math.max(first, last - 2))];
    int d = columns[sets.itemAt(Math.max(first, last - 3))];
    long[] all = bits;
    for (int word = 0, own = place >>> 6; word <= own; word++) {
      long found = all[a + word] & all[b + word] & all[c + word] & all[d + word];
      if (found != 0) {
        found &= word < own ? -1 : (1L << place) - 1;
        for (int at = last - 4; at >= first && found != 0; at--) {
          found &= all[columns[sets.itemAt(at)] + word];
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
