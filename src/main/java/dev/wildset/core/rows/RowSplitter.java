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
  /** Comparing no more ties than this keeps the choice linear in the number of constraints. */
  private static final int TIES_TO_COMPARE = 16;

  private final Budget budget;
  private final Constraints constraintList = new Constraints();
  private int words;
  private long[] constraints = new long[0];

  private long[] draft = new long[64];
  private int groupsEnd;
  private int end;

  /** The drafts still to split, each followed by its {@code groupsEnd} and its {@code end}. */
  private long[] stack = new long[256];

  private int stackSize;

  /** Two scratch sets of items. Any method may overwrite them. */
  private long[] scratchA = new long[1];

  private long[] scratchB = new long[1];

  /** Creates a splitter that stops when the budget says so. */
  public RowSplitter(Budget budget) {
    this.budget = budget;
  }

  /** The single row of the subsets that hold the generator at {@code generator[from]}. */
  public Row above(ItemSet facet, long[] generator, int from) {
    reset(facet);
    for (int word = 0; word < words; word++) {
      scratchA[word] = generator[from + word];
      scratchB[word] = FacetBits.all(facet, word) & ~scratchA[word];
    }
    return new Row(facet.select(scratchA, 0), facet.select(scratchB, 0), List.of());
  }

  /** The rows of the subsets that hold one of the generators. */
  public List<Row> rows(FacetGenerators generators) {
    constraintList.derive(generators);
    return split(generators.facet());
  }

  /** The rows of the subsets that meet every constraint, of which none may hold another. */
  List<Row> rows(ItemSet facet, List<long[]> given) {
    constraintList.set(given, FacetBits.wordsFor(facet.size()));
    return split(facet);
  }

  private List<Row> split(ItemSet facet) {
    reset(facet);
    assert constraintList.areMinimal();
    constraints = constraintList.bits;
    startDraft(facet, constraintList.length);
    if (groupsEnd == end) {
      return List.of(toRow(facet));
    }
    List<Row> rows = new ArrayList<>(4);
    impose(nextConstraint());
    for (int steps = 1; stackSize > 0; steps++) {
      pop();
      if (groupsEnd == end) {
        rows.add(toRow(facet));
      } else {
        impose(nextConstraint());
      }
      if (steps % 1024 == 0) {
        budget.check();
      }
    }
    return rows;
  }

  private void reset(ItemSet facet) {
    words = FacetBits.wordsFor(facet.size());
    stackSize = 0;
    if (scratchA.length < words) {
      scratchA = new long[words];
      scratchB = new long[words];
    }
  }

  /** Starts the first draft. A constraint that overlaps no other becomes a group at once. */
  private void startDraft(ItemSet facet, int length) {
    if (draft.length < words + length) {
      draft = new long[2 * (words + length)];
    }
    long[] shared = scratchA;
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
   * The constraint with the fewest items left; imposing it also satisfies its supersets. Among ties
   * it is the one that overlaps the others most, which saves about one row in a hundred.
   */
  private int nextConstraint() {
    int fewest = Integer.MAX_VALUE;
    for (int at = groupsEnd; at < end; at++) {
      fewest = Math.min(fewest, FacetBits.andCount(constraints, (int) draft[at], draft, 0, words));
    }
    int best = 0;
    int mostOverlap = -1;
    for (int at = groupsEnd, tried = 0; at < end && tried < TIES_TO_COMPARE; at++) {
      if (FacetBits.andCount(constraints, (int) draft[at], draft, 0, words) == fewest) {
        int overlap = overlap((int) draft[at]);
        best = overlap > mostOverlap ? (int) draft[at] : best;
        mostOverlap = Math.max(mostOverlap, overlap);
        tried++;
      }
    }
    return best;
  }

  private int overlap(int constraint) {
    for (int word = 0; word < words; word++) {
      scratchA[word] = constraints[constraint + word] & draft[word];
    }
    int overlap = 0;
    for (int at = groupsEnd; at < end; at++) {
      overlap += FacetBits.andCount(scratchA, 0, constraints, (int) draft[at], words);
    }
    return overlap;
  }

  /**
   * Replaces the draft by disjoint children: one for each group that can supply an item of the
   * constraint when the groups before it do not, and a last one in which the optional items do.
   */
  private void impose(int constraint) {
    for (int group = words; group < groupsEnd; group += words) {
      if (FacetBits.meet(draft, group, constraints, constraint, words)) {
        pushChild(group, group, constraint);
        for (int word = 0; word < words; word++) {
          long zeros = draft[group + word] & constraints[constraint + word];
          draft[word] &= ~zeros;
          draft[group + word] &= ~zeros;
        }
        end = keepUnmet(draft, group, groupsEnd);
      }
    }
    if (FacetBits.meet(draft, 0, constraints, constraint, words)) {
      pushChild(groupsEnd, 0, constraint);
    }
  }

  /** Pushes a copy of the draft, whose {@code group} becomes {@code set} ∩ {@code constraint}. */
  private void pushChild(int group, int set, int constraint) {
    if (stackSize + end + words + 2 > stack.length) {
      stack = Arrays.copyOf(stack, 2 * (stackSize + end + words + 2));
    }
    FacetBits.copy(draft, 0, stack, stackSize, groupsEnd);
    for (int word = 0; word < words; word++) {
      stack[stackSize + group + word] = draft[set + word] & constraints[constraint + word];
    }
    int childGroupsEnd = Math.max(groupsEnd, group + words);
    int childEnd = keepUnmet(stack, stackSize + group, stackSize + childGroupsEnd);
    stack[childEnd] = childGroupsEnd;
    stack[childEnd + 1] = (long) childEnd - stackSize;
    stackSize = childEnd + 2;
  }

  /** Writes the constraints that the group leaves unmet at {@code to}, and returns their end. */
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
    end = (int) stack[stackSize - 1];
    groupsEnd = (int) stack[stackSize - 2];
    stackSize -= end + 2;
    if (draft.length < end) {
      draft = new long[2 * end];
    }
    FacetBits.copy(stack, stackSize, draft, 0, end);
  }

  private Row toRow(ItemSet facet) {
    assert groupsAreDisjointAndAllowed();
    long[] required = scratchA;
    long[] optional = scratchB;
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

  /** The first {@code count} groups of the draft, sorted by their lowest items. */
  private List<ItemSet> groups(ItemSet facet, int count) {
    if (count <= 1) {
      return count == 0 ? List.of() : List.of(facet.select(draft, words));
    }
    ItemSet[] groups = new ItemSet[count];
    Arrays.setAll(groups, group -> facet.select(draft, (group + 1) * words));
    Arrays.sort(groups);
    return List.of(groups);
  }

  /** Whether the groups of the draft are disjoint, not empty, and free of items that are 0. */
  private boolean groupsAreDisjointAndAllowed() {
    boolean valid = true;
    for (int group = words; group < groupsEnd; group += words) {
      valid &= FacetBits.meet(draft, group, draft, 0, words);
      valid &= FacetBits.countOutside(draft, group, draft, 0, words) == 0;
      for (int earlier = words; earlier < group; earlier += words) {
        valid &= !FacetBits.meet(draft, group, draft, earlier, words);
      }
    }
    return valid;
  }
}
