package dev.wildset.core.facets;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A face, and the <em>candidates</em>: the items that it may be extended by, in ascending order.
 * The generator answers for the faces made of itself and <em>open</em> candidates. The closed ones
 * belong to later generators, but still count when a facet is sought.
 *
 * <p>Subclasses hold the transactions, each in its own layout. Instances are filled again and again
 * so that the search need not allocate; one that has been handed to a {@link Part} is only read.
 */
abstract class Generator {
  /** A turn before that of every branch. */
  static final int OPEN = -1;

  /** A turn after that of every branch. */
  static final int CLOSED = Integer.MAX_VALUE;

  /** Follows the last item of a list. */
  private static final int END = Integer.MAX_VALUE;

  /** Up to this many branches are sorted by insertion. */
  private static final int FEW_BRANCHES = 32;

  /** Ascending, then {@link #END}. */
  int[] face = new int[16];

  int faceSize;

  /** The number of transactions that hold the face. */
  int count;

  int candidates;
  int[] items = new int[0];

  /** The count of the face with each candidate; needed only of those that become branches. */
  int[] counts = new int[0];

  /** A candidate is open in the branches whose number is above its turn. */
  int[] turns = new int[0];

  /** 1 for the candidates that extend the face to its facet, and 0 for the others. */
  int[] inFacet = new int[0];

  int facetCount;

  /** The items of the facet that are not in the face: ascending, then {@link #END}. */
  int[] addedItems = new int[1];

  int added;
  boolean addedClosed;
  int branches;
  private int[] branchPositions = new int[1];

  /** Makes room for this many candidates, and forgets those there are. */
  final void reserve(int capacity) {
    items = new int[capacity];
    counts = new int[capacity];
    turns = new int[capacity];
    inFacet = new int[capacity];
    addedItems = new int[capacity + 1];
    branchPositions = new int[capacity + 1];
  }

  final void setFace(ItemSet items, int faceCount) {
    faceSize = items.size();
    face = Arrays.copyOf(items.toArray(), faceSize + 1);
    face[faceSize] = END;
    count = faceCount;
  }

  /** Takes the parent's face and one of its candidates. */
  final void setFace(Generator parent, int position) {
    faceSize = parent.faceSize + 1;
    if (faceSize >= face.length) {
      face = new int[2 * faceSize];
    }
    int larger = parent.items[position];
    for (int at = 0; at < faceSize; at++) {
      face[at] = Math.min(larger, parent.face[at]);
      larger = Math.max(larger, parent.face[at]);
    }
    face[faceSize] = END;
    count = parent.counts[position];
  }

  /** Opens the candidates whose items pass the test, and closes the others. */
  final void open(IntPredicate isOpen) {
    for (int position = 0; position < candidates; position++) {
      turns[position] = isOpen.test(items[position]) ? OPEN : CLOSED;
    }
  }

  /** {@link #OPEN} if a candidate is open here and in the facet, or made an earlier branch. */
  final int turnIn(int branch, int position) {
    return ((turns[position] - branch) >> 31) | CLOSED;
  }

  /** The position of the candidate that a branch adds. */
  final int positionOf(int branch) {
    return branchPositions[branch];
  }

  /**
   * Makes a branch of each open candidate outside the facet. The commonest goes first, so that the
   * branches with the most open candidates have the fewest transactions.
   */
  final void branchOutsideFacet() {
    int inside = 0;
    int outside = 0;
    int closed = 0;
    for (int position = 0; position < candidates; position++) {
      int fits = inFacet[position];
      int open = turns[position] >>> 31;
      addedItems[inside] = items[position];
      inside += fits;
      closed |= fits & ~open;
      branchPositions[outside] = position;
      outside += open & ~fits;
    }
    addedItems[inside] = END;
    added = inside;
    addedClosed = closed != 0;
    branches = outside;
    if (outside > 0) {
      orderBranches();
    }
  }

  private void orderBranches() {
    // Shell's sort, as the library's sorts would cost more to compile than this one does to run.
    int gap = 1;
    while (gap < branches / FEW_BRANCHES) {
      gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
      insertBranches(gap);
    }
    for (int branch = 0; branch < branches; branch++) {
      turns[branchPositions[branch]] = branch;
    }
  }

  private void insertBranches(int gap) {
    for (int next = gap; next < branches; next++) {
      int position = branchPositions[next];
      int at = next;
      for (; at >= gap && rank(branchPositions[at - gap]) > rank(position); at -= gap) {
        branchPositions[at] = branchPositions[at - gap];
      }
      branchPositions[at] = position;
    }
  }

  private long rank(int position) {
    return position - ((long) counts[position] << 32);
  }
}
