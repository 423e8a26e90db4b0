package dev.wildset.rows;

import dev.wildset.base.Budget;
import dev.wildset.sets.ItemSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Packs the subsets of a facet that meet some constraints into disjoint rows, by imposing the
 * constraints one at a time on the row of all its subsets.
 */
final class Splitter {
  private static final long[][] NONE = new long[0][];

  private final ItemSet facet;
  private final Deque<Draft> drafts = new ArrayDeque<>();

  /**
   * A row on which constraints remain to be imposed. Until it is final, a required item is a group
   * of one.
   *
   * @param top every item that is not 0
   */
  private record Draft(long[] top, long[][] groups, long[][] unmet) {}

  private Splitter(ItemSet facet) {
    this.facet = facet;
  }

  /** The rows of the subsets that meet every constraint. None of these may hold another. */
  static List<Row> rows(ItemSet facet, long[][] constraints, Budget budget) {
    Splitter splitter = new Splitter(facet);
    List<Row> rows = new ArrayList<>();
    splitter.drafts.push(withLoneConstraints(Bits.all(facet), constraints));
    for (int steps = 1; !splitter.drafts.isEmpty(); steps++) {
      Draft draft = splitter.drafts.pop();
      if (draft.unmet().length == 0) {
        rows.add(splitter.finish(draft));
      } else {
        splitter.impose(tightest(draft), draft);
      }
      if (steps % 1024 == 0) {
        budget.check();
      }
    }
    return rows;
  }

  /** A constraint that shares no item with another is a group as it stands. Most are like that. */
  private static Draft withLoneConstraints(long[] top, long[][] constraints) {
    long[] seen = new long[top.length];
    long[] shared = new long[top.length];
    for (long[] constraint : constraints) {
      for (int word = 0; word < top.length; word++) {
        shared[word] |= seen[word] & constraint[word];
        seen[word] |= constraint[word];
      }
    }
    long[][] lone = new long[constraints.length][];
    long[][] unmet = new long[constraints.length][];
    int lones = 0;
    for (int i = 0; i < constraints.length; i++) {
      if (Bits.meet(constraints[i], shared)) {
        unmet[i - lones] = constraints[i];
      } else {
        lone[lones++] = constraints[i];
      }
    }
    return new Draft(top, first(lones, lone), first(constraints.length - lones, unmet));
  }

  /** The constraint with the fewest items left. Imposing it also meets all that hold it. */
  private static long[] tightest(Draft draft) {
    long[] tightest = draft.unmet()[0];
    int fewest = Integer.MAX_VALUE;
    for (long[] constraint : draft.unmet()) {
      int left = Bits.andCount(constraint, draft.top());
      if (left < fewest) {
        fewest = left;
        tightest = constraint;
      }
    }
    return tightest;
  }

  /**
   * Replaces the draft by disjoint sons: one for each group that can supply an item of the
   * constraint when the groups before it do not, and a last one in which the optional items do.
   */
  private void impose(long[] constraint, Draft draft) {
    long[] top = draft.top();
    long[][] groups = first(draft.groups().length, draft.groups());
    long[][] unmet = draft.unmet();
    for (int g = 0; g < groups.length; g++) {
      if (Bits.meet(groups[g], constraint)) {
        long[] inside = Bits.and(groups[g], constraint);
        long[][] sons = first(groups.length, groups);
        sons[g] = inside;
        drafts.push(new Draft(top, sons, notMetBy(inside, unmet)));
        top = Bits.minus(top, inside);
        groups[g] = Bits.minus(groups[g], inside);
        unmet = notMetBy(groups[g], unmet);
      }
    }
    if (Bits.meet(top, constraint)) {
      long[] optional = Bits.and(top, constraint);
      long[][] sons = first(groups.length + 1, groups);
      sons[groups.length] = optional;
      drafts.push(new Draft(top, sons, notMetBy(optional, unmet)));
    }
  }

  private static long[][] notMetBy(long[] group, long[][] constraints) {
    long[][] unmet = new long[constraints.length][];
    int size = 0;
    for (long[] constraint : constraints) {
      if (!Bits.isInside(group, constraint)) {
        unmet[size++] = constraint;
      }
    }
    return first(size, unmet);
  }

  private Row finish(Draft draft) {
    long[] required = new long[draft.top().length];
    long[] optional = draft.top().clone();
    ItemSet[] groups = new ItemSet[draft.groups().length];
    int size = 0;
    for (long[] group : draft.groups()) {
      boolean single = Bits.count(group) == 1;
      for (int word = 0; word < group.length; word++) {
        optional[word] &= ~group[word];
        required[word] |= single ? group[word] : 0;
      }
      if (!single) {
        groups[size++] = facet.select(group);
      }
    }
    Arrays.sort(groups, 0, size);
    return new Row(
        facet.select(required), facet.select(optional), List.of(Arrays.copyOf(groups, size)));
  }

  private static long[][] first(int size, long[][] sets) {
    if (size == 0) {
      return NONE;
    }
    long[][] copy = new long[size][];
    System.arraycopy(sets, 0, copy, 0, Math.min(size, sets.length));
    return copy;
  }
}
