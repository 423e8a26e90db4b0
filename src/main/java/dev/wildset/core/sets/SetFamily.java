package dev.wildset.core.sets;

import dev.wildset.core.Limit;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An immutable list of sets, repeats allowed, packed into one array: transactions, facets or the
 * edges of a hypergraph. It costs four bytes for each set and each of its items.
 *
 * <p>Inner loops read it without allocating: {@code for (int at = start(s); at < end(s); at++)
 * use(itemAt(at))}, which gives the items of set {@code s} in ascending order.
 */
public final class SetFamily implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int universe;
  private final int[] starts;
  private final int[] items;

  private SetFamily(int universe, int[] starts, int[] items) {
    this.universe = universe;
    this.starts = starts;
    this.items = items;
  }

  /** The family of these sets, whose items are all below {@code universe}. */
  public static SetFamily of(int universe, Collection<ItemSet> sets) {
    Builder builder = new Builder();
    for (ItemSet set : sets) {
      for (int i = 0; i < set.size(); i++) {
        builder.addItem(set.get(i));
      }
      builder.endSet();
    }
    return builder.build(universe);
  }

  /**
   * The family in which set {@code s} is {@code items[starts[s]..starts[s + 1])}, which must be
   * strictly ascending. The arrays become the family's.
   */
  public static SetFamily ofPacked(int universe, int[] starts, int[] items) {
    return new SetFamily(universe, starts, items);
  }

  /** The number of sets. */
  public int size() {
    return starts.length - 1;
  }

  /** The number of possible items; every item is below it. */
  public int universe() {
    return universe;
  }

  /** The sum of the sets' sizes. */
  public int occurrences() {
    return starts[size()];
  }

  /** The size of the largest set, or 0 if there is none. */
  public int longest() {
    int longest = 0;
    for (int set = 0; set < size(); set++) {
      longest = Math.max(longest, end(set) - start(set));
    }
    return longest;
  }

  /** At index k, the number of sets that have k items, up to the largest set. */
  public int[] setsBySize() {
    int[] bySize = new int[longest() + 1];
    for (int set = 0; set < size(); set++) {
      bySize[end(set) - start(set)]++;
    }
    return bySize;
  }

  /** The position of the set's first item. */
  public int start(int set) {
    return starts[set];
  }

  /** The position after the set's last item. */
  public int end(int set) {
    return starts[set + 1];
  }

  /** The item at a position. */
  public int itemAt(int position) {
    return items[position];
  }

  /** A copy of one set. */
  public ItemSet get(int set) {
    return ItemSet.ofSorted(items, starts[set], starts[set + 1]);
  }

  /** A view that copies each set as it is read. */
  public List<ItemSet> asList() {
    return new AbstractList<>() {
      @Override
      public ItemSet get(int set) {
        return SetFamily.this.get(set);
      }

      @Override
      public int size() {
        return SetFamily.this.size();
      }
    };
  }

  /** For each item, the number of sets that hold it. */
  public int[] itemCounts() {
    int[] counts = new int[universe];
    for (int at = 0, end = occurrences(); at < end; at++) {
      counts[items[at]]++;
    }
    return counts;
  }

  /** The vertical layout: set {@code i} of the result lists the sets that hold item {@code i}. */
  public SetFamily transpose() {
    return transpose(universe);
  }

  /** The vertical layout of the items below a bound. */
  public SetFamily transpose(int bound) {
    int[] next = new int[bound];
    for (int set = 0; set < size(); set++) {
      for (int at = starts[set], end = starts[set + 1]; at < end && items[at] < bound; at++) {
        next[items[at]]++;
      }
    }
    int[] columnStarts = new int[bound + 1];
    for (int item = 0; item < bound; item++) {
      columnStarts[item + 1] = columnStarts[item] + next[item];
      next[item] = columnStarts[item];
    }
    int[] holders = new int[columnStarts[bound]];
    for (int set = 0; set < size(); set++) {
      for (int at = starts[set], end = starts[set + 1]; at < end && items[at] < bound; at++) {
        holders[next[items[at]]++] = set;
      }
    }
    return new SetFamily(size(), columnStarts, holders);
  }

  /** The same sets with each item renumbered; an item whose new number is negative is left out. */
  public SetFamily map(int newUniverse, IntUnaryOperator image) {
    Builder builder = new Builder(size(), occurrences());
    for (int set = 0; set < size(); set++) {
      for (int at = starts[set]; at < starts[set + 1]; at++) {
        int item = image.applyAsInt(items[at]);
        if (item >= 0) {
          builder.addItem(item);
        }
      }
      builder.endSet();
    }
    return builder.build(newUniverse);
  }

  /** Only the sets that hold all the given items, with those items taken out of them. */
  public SetFamily holding(ItemSet given) {
    if (given.isEmpty()) {
      return this;
    }
    Builder holders = new Builder();
    for (ItemSet set : asList()) {
      if (set.containsAll(given)) {
        set.minus(given).stream().forEach(holders::addItem);
        holders.endSet();
      }
    }
    return holders.build(universe);
  }

  /** Collects sets one after another. Their items may come in any order and be repeated. */
  public static final class Builder {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private Limit limit = new Limit(MAX_LENGTH, "Use less data.");
    private int[] starts;
    private int[] items;
    private int sets;
    private int length;

    /** Starts an empty family. */
    public Builder() {
      this(16, 16);
    }

    /** Starts an empty family that gives this advice if it outgrows the largest array. */
    public Builder(String advice) {
      this();
      limit = new Limit(MAX_LENGTH, advice);
    }

    /** Starts an empty family with room for this many sets and items. */
    public Builder(int expectedSets, int expectedOccurrences) {
      starts = new int[expectedSets + 1];
      items = new int[expectedOccurrences];
    }

    /** Adds an item to the open set. */
    public void addItem(int item) {
      if (length == items.length) {
        items = grow(items);
      }
      items[length++] = item;
    }

    /** Closes the open set, which may be empty. */
    public void endSet() {
      length = ItemSet.sortDistinct(items, starts[sets], length);
      if (++sets == starts.length) {
        starts = grow(starts);
      }
      starts[sets] = length;
    }

    /** Adds a set of another family, and closes it. */
    public void addSet(SetFamily other, int set) {
      for (int at = other.start(set); at < other.end(set); at++) {
        addItem(other.itemAt(at));
      }
      endSet();
    }

    /** Adds all sets of another family. */
    public void addAll(SetFamily other) {
      for (int set = 0; set < other.size(); set++) {
        addSet(other, set);
      }
    }

    /** The closed sets, whose items must all be below {@code universe}. Call it only once. */
    public SetFamily build(int universe) {
      return new SetFamily(universe, Arrays.copyOf(starts, sets + 1), items);
    }

    private int[] grow(int[] full) {
      if (full.length == MAX_LENGTH) {
        throw limit.exceeded("Memory holds at most %,d order lines.", limit.max());
      }
      return Arrays.copyOf(full, (int) Math.min(MAX_LENGTH, full.length * 3L / 2 + 16));
    }
  }
}
