package dev.wildset.core.rows;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Packs the subsets of a facet that meet some constraints into disjoint rows, by imposing the
 * constraints one at a time on the row of all its subsets. Reusable, by one thread.
 *
 * <p>A <em>draft</em> is a row with constraints still to meet. It is a run of longs: the items that
 * are not 0, then each group, then where each unmet constraint starts. Until the draft is finished,
 * a required item is a group of one.
 */
public final class RowSplitter {
  /** Keeps the choice of a constraint linear in their number. */
  private static final int TIES_TO_COMPARE = 16;

  private final Budget budget;
  private final Constraints all = new Constraints();
  private int words;
  private long[] constraints = new long[0];

  private long[] draft = new long[64];
  private int groupsEnd;
  private int end;

  /** The drafts that wait, each followed by its {@code groupsEnd} and its {@code end}. */
  private long[] stack = new long[256];

  private int height;

  /** Two sets of items for any use. */
  private long[] first = new long[1];

  private long[] second = new long[1];

  /** Creates a splitter that stops when the budget says so. */
  public RowSplitter(Budget budget) {
    this.budget = budget;
  }

  /**
   * The one row of the subsets that hold a generator, whose {@link FacetBits} start at {@code
   * from}.
   */
  public Row above(ItemSet facet, long[] generator, int from) {
    begin(facet);
    for (int word = 0; word < words; word++) {
      first[word] = generator[from + word];
      second[word] = FacetBits.all(facet, word) & ~first[word];
    }
    return new Row(facet.select(first, 0), facet.select(second, 0), List.of());
  }

  /** The rows of the subsets that hold one of the generators. */
  public List<Row> rows(FacetGenerators generators) {
    all.derive(generators);
    return split(generators.facet());
  }

  /** The rows of the subsets that meet every constraint, of which none may hold another. */
  List<Row> rows(ItemSet facet, List<long[]> given) {
    all.set(given, FacetBits.wordsFor(facet.size()));
    return split(facet);
  }

  private List<Row> split(ItemSet facet) {
    begin(facet);
    constraints = all.bits();
    startDraft(facet, all.length());
    if (groupsEnd == end) {
      return List.of(finish(facet));
    }
    List<Row> rows = new ArrayList<>(4);
    impose(tightest());
    for (int steps = 1; height > 0; steps++) {
      pop();
      if (groupsEnd == end) {
        rows.add(finish(facet));
      } else {
        impose(tightest());
      }
      if (steps % 1024 == 0) {
        budget.check();
      }
    }
    return rows;
  }

  private void begin(ItemSet facet) {
    words = FacetBits.wordsFor(facet.size());
    height = 0;
    if (first.length < words) {
      first = new long[words];
      second = new long[words];
    }
  }

  /** A constraint that shares no item with another is a group as it stands. Most are like that. */
  private void startDraft(ItemSet facet, int length) {
    if (draft.length < words + length) {
      draft = new long[2 * (words + length)];
    }
    long[] shared = first;
    for (int word = 0; word < words; word++) {
      draft[word] = FacetBits.all(facet, word);
      shared[word] = FacetBits.inSeveral(constraints, word, length, words);
    }
    groupsEnd = words;
    for (int at = 0; at < length; at += words) {
      if (!FacetBits.meet(constraints, at, shared, 0, words)) {
        FacetBits.copy(constraints, at, draft, groupsEnd, words);
        groupsEnd += words;
      }
    }
    end = groupsEnd;
    for (int at = 0; at < length; at += words) {
      if (FacetBits.meet(constraints, at, shared, 0, words)) {
        draft[end++] = at;
      }
    }
  }

  /**
   * The constraint with the fewest items left; imposing it also meets all that hold it. Among
   * equals it is the one that overlaps the others most, which saves about one row in a hundred.
   */
  private int tightest() {
    int fewest = Integer.MAX_VALUE;
    for (int at = groupsEnd; at < end; at++) {
      fewest = Math.min(fewest, FacetBits.andCount(constraints, (int) draft[at], draft, 0, words));
    }
    int tightest = 0;
    int most = -1;
    for (int at = groupsEnd, tried = 0; at < end && tried < TIES_TO_COMPARE; at++) {
      if (FacetBits.andCount(constraints, (int) draft[at], draft, 0, words) == fewest) {
        int overlap = overlap((int) draft[at]);
        tightest = overlap > most ? (int) draft[at] : tightest;
        most = Math.max(most, overlap);
        tried++;
      }
    }
    return tightest;
  }

  private int overlap(int constraint) {
    for (int word = 0; word < words; word++) {
      first[word] = constraints[constraint + word] & draft[word];
    }
    int overlap = 0;
    for (int at = groupsEnd; at < end; at++) {
      overlap += FacetBits.andCount(first, 0, constraints, (int) draft[at], words);
    }
    return overlap;
  }

  /**
   * Replaces the draft by disjoint sons: one for each group that can supply an item of the
   * constraint when the groups before it do not, and a last one in which the optional items do.
   */
  private void impose(int constraint) {
    for (int group = words; group < groupsEnd; group += words) {
      if (FacetBits.meet(draft, group, constraints, constraint, words)) {
        pushSon(group, group, constraint);
        for (int word = 0; word < words; word++) {
          long zeros = draft[group + word] & constraints[constraint + word];
          draft[word] &= ~zeros;
          draft[group + word] &= ~zeros;
        }
        end = keepUnmet(draft, group, groupsEnd);
      }
    }
    if (FacetBits.meet(draft, 0, constraints, constraint, words)) {
      pushSon(groupsEnd, 0, constraint);
    }
  }

  /** Pushes the draft with one group replaced, or added, as a set's items in the constraint. */
  private void pushSon(int group, int set, int constraint) {
    if (height + end + words + 2 > stack.length) {
      stack = Arrays.copyOf(stack, 2 * (height + end + words + 2));
    }
    FacetBits.copy(draft, 0, stack, height, groupsEnd);
    for (int word = 0; word < words; word++) {
      stack[height + group + word] = draft[set + word] & constraints[constraint + word];
    }
    int sonGroupsEnd = Math.max(groupsEnd, group + words);
    int sonEnd = keepUnmet(stack, height + group, height + sonGroupsEnd);
    stack[sonEnd] = sonGroupsEnd;
    stack[sonEnd + 1] = (long) sonEnd - height;
    height = sonEnd + 2;
  }

  /** Writes the unmet constraints that do not hold the group at {@code to}; returns their end. */
  private int keepUnmet(long[] target, int group, int to) {
    int kept = to;
    for (int at = groupsEnd; at < end; at++) {
      long constraint = draft[at];
      target[kept] = constraint;
      kept +=
          FacetBits.countOutside(target, group, constraints, (int) constraint, words) == 0 ? 0 : 1;
    }
    return kept;
  }

  private void pop() {
    end = (int) stack[height - 1];
    groupsEnd = (int) stack[height - 2];
    height -= end + 2;
    if (draft.length < end) {
      draft = new long[2 * end];
    }
    FacetBits.copy(stack, height, draft, 0, end);
  }

  private Row finish(ItemSet facet) {
    long[] required = first;
    long[] optional = second;
    for (int word = 0; word < words; word++) {
      required[word] = 0;
      optional[word] = draft[word];
    }
    int groups = 0;
    for (int group = words; group < groupsEnd; group += words) {
      boolean single = FacetBits.andCount(draft, group, draft, group, words) == 1;
      for (int word = 0; word < words; word++) {
        optional[word] &= ~draft[group + word];
        required[word] |= single ? draft[group + word] : 0;
      }
      if (!single) {
        FacetBits.copy(draft, group, draft, ++groups * words, words);
      }
    }
    return new Row(facet.select(required, 0), facet.select(optional, 0), groups(facet, groups));
  }

  /** The draft's first groups, by their lowest items. */
  private List<ItemSet> groups(ItemSet facet, int count) {
    if (count <= 1) {
      return count == 0 ? List.of() : List.of(facet.select(draft, words));
    }
    ItemSet[] groups = new ItemSet[count];
    for (int next = 0; next < count; next++) {
      ItemSet group = facet.select(draft, (next + 1) * words);
      int at = next;
      for (; at > 0 && groups[at - 1].get(0) > group.get(0); at--) {
        groups[at] = groups[at - 1];
      }
      groups[at] = group;
    }
    return List.of(groups);
  }
}
