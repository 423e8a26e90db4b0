package dev.wildset.core.rows;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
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

  /** A set of items that any method may overwrite. */
  private long[] scratch = new long[1];

  /** The parts of the finished rows, as {@link FacetRows} has them, and where each row ends. */
  private long[] parts = new long[64];

  private int partsEnd;
  private int[] rowEnds = new int[16];
  private int rows;

  /** Creates a splitter that stops when the budget says so. */
  public RowSplitter(Budget budget) {
    this.budget = budget;
  }

  /**
   * The rows of the subsets that hold a generator, minimal or not.
   *
   * @param generators the {@link FacetBits} of one generator after another, up to {@code length}
   */
  public FacetRows rows(ItemSet facet, long[] generators, int length) {
    reset(facet);
    if (length == words) {
      return above(facet, generators);
    }
    constraintList.derive(generators, length, words);
    return split(facet);
  }

  /** The rows of the subsets that meet every constraint, of which none may hold another. */
  FacetRows rows(ItemSet facet, List<long[]> given) {
    reset(facet);
    constraintList.set(given, words);
    return split(facet);
  }

  private FacetRows above(ItemSet facet, long[] generator) {
    long[] row = new long[2 * words + 1];
    for (int word = 0; word < words; word++) {
      row[word] = generator[word];
      row[words + word] = FacetBits.all(facet, word) & ~generator[word];
    }
    row[2 * words] = 2L * words;
    return new FacetRows(facet, 1, row);
  }

  private FacetRows split(ItemSet facet) {
    assert constraintList.areMinimal();
    constraints = constraintList.bits;
    startDraft(facet, constraintList.length);
    for (int steps = 1; ; steps++) {
      if (groupsEnd == end) {
        finishRow();
      } else {
        impose(nextConstraint());
      }
      if (stackSize == 0) {
        break;
      }
      pop();
      if (steps % 1024 == 0) {
        budget.check();
      }
    }
    long[] packed = Arrays.copyOf(parts, partsEnd + rows);
    for (int row = 0; row < rows; row++) {
      packed[partsEnd + row] = rowEnds[row];
    }
    return new FacetRows(facet, rows, packed);
  }

  private void reset(ItemSet facet) {
    words = FacetBits.wordsFor(facet.size());
    stackSize = 0;
    partsEnd = 0;
    rows = 0;
    if (scratch.length < words) {
      scratch = new long[words];
    }
  }

  /** Starts the first draft. A constraint that overlaps no other becomes a group at once. */
  private void startDraft(ItemSet facet, int length) {
    if (draft.length < words + length) {
      draft = new long[2 * (words + length)];
    }
    long[] shared = scratch;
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
      scratch[word] = constraints[constraint + word] & draft[word];
    }
    int overlap = 0;
    for (int at = groupsEnd; at < end; at++) {
      overlap += FacetBits.andCount(scratch, 0, constraints, (int) draft[at], words);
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

  private void finishRow() {
    assert groupsAreDisjointAndAllowed();
    if (partsEnd + words + groupsEnd > parts.length) {
      parts = Arrays.copyOf(parts, 2 * (partsEnd + words + groupsEnd));
    }
    if (rows == rowEnds.length) {
      rowEnds = Arrays.copyOf(rowEnds, 2 * rows);
    }
    int required = partsEnd;
    int optional = required + words;
    for (int word = 0; word < words; word++) {
      parts[required + word] = 0;
      parts[optional + word] = draft[word];
    }
    partsEnd = optional + words;
    for (int group = words; group < groupsEnd; group += words) {
      // Every group is written. The next overwrites it if it is a single, required item.
      int isSingle = (FacetBits.andCount(draft, group, draft, group, words) - 2) >> 31;
      for (int word = 0; word < words; word++) {
        parts[required + word] |= draft[group + word] & isSingle;
        parts[optional + word] &= ~draft[group + word];
        parts[partsEnd + word] = draft[group + word];
      }
      partsEnd += words & ~isSingle;
    }
    rowEnds[rows++] = partsEnd;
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
