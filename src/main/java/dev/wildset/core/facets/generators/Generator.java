package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A face, and its <em>candidates</em>: the items that it may be extended by, in ascending order.
 * The generator accounts for the faces made of itself and <em>open</em> candidates. The
 * <em>closed</em> ones belong to later generators, but may still be added when its facet is sought.
 *
 * <p>Subclasses hold the transactions, each in its own layout. Instances are refilled so that the
 * search need not allocate; one that has been handed to a task is only read.
 */
public abstract class Generator {
  /** In {@link #openAfter}, marks a candidate that every branch may add. */
  protected static final int OPEN = -1;

  /** In {@link #openAfter}, marks a candidate that no branch may add. */
  static final int CLOSED = Integer.MAX_VALUE;

  /** Ends a list of items, so that merging two lists needs no test of their lengths. */
  static final int END = Integer.MAX_VALUE;

  /** Up to about this many branches, Shell's sort is a plain insertion sort. */
  private static final int FEW_BRANCHES = 12;

  /** The items of the face in ascending order, followed by {@link #END}. */
  protected int[] face = new int[16];

  protected int faceSize;

  /** The number of transactions that hold the face. */
  protected int count;

  /** The number of candidates. A candidate's <em>position</em> is its index in the arrays. */
  protected int candidates;

  protected int[] items = new int[0];

  /** The count of the face with each candidate. Only those of branches need to be exact. */
  protected int[] counts = new int[0];

  /** For each candidate, the number of the branch after which it is open. */
  int[] openAfter = new int[0];

  /** 1 for the candidates that extend the face to its facet, and 0 for the others. */
  protected int[] inFacet = new int[0];

  protected int facetCount;

  /** The items that the facet adds to the face, ascending and followed by {@link #END}. */
  int[] addedItems = new int[1];

  int addedSize;
  boolean addsClosedItem;
  protected int branches;

  /** For each branch, its position in the low half, and its negated count in the high. */
  private long[] branchKeys = new long[1];

  /** Makes room for this many candidates, and forgets those there are. Subclasses add to it. */
  protected void reserve(int capacity) {
    items = new int[capacity];
    counts = new int[capacity];
    openAfter = new int[capacity];
    inFacet = new int[capacity];
    addedItems = new int[capacity + 1];
    branchKeys = new long[capacity + 1];
  }

  protected final void setFace(ItemSet items, int faceCount) {
    faceSize = items.size();
    face = Arrays.copyOf(items.toArray(), faceSize + 1);
    face[faceSize] = END;
    count = faceCount;
  }

  /** Sets the face to that of the parent plus the parent's candidate at this position. */
  protected final void setFace(Generator parent, int position) {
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
  protected final void open(IntPredicate isOpen) {
    for (int position = 0; position < candidates; position++) {
      openAfter[position] = isOpen.test(items[position]) ? OPEN : CLOSED;
    }
  }

  /** {@link #OPEN} if the candidate is open in that branch, and otherwise {@link #CLOSED}. */
  protected final int openOrClosedIn(int branch, int position) {
    return ((openAfter[position] - branch) >> 31) | CLOSED;
  }

  /** The position of the candidate that a branch adds. */
  protected final int positionOf(int branch) {
    return (int) branchKeys[branch];
  }

  /**
   * Makes a branch of each open candidate outside the facet. The commonest goes first, so that the
   * branches with the most open candidates have the fewest transactions.
   */
  protected final void branchOutsideFacet() {
    int inside = 0;
    int outside = 0;
    int closed = 0;
    for (int position = 0; position < candidates; position++) {
      int fits = inFacet[position];
      int open = openAfter[position] >>> 31;
      addedItems[inside] = items[position];
      inside += fits;
      closed |= fits & ~open;
      branchKeys[outside] = position - ((long) counts[position] << 32);
      outside += open & ~fits;
    }
    addedItems[inside] = END;
    addedSize = inside;
    addsClosedItem = closed != 0;
    branches = outside;
    if (outside > 0) {
      orderBranches();
    }
    assert hasValidCandidates();
  }

  /** Whether the candidates ascend, and none of them is in the face. */
  private boolean hasValidCandidates() {
    return IntStream.range(0, candidates)
        .allMatch(
            at ->
                (at == 0 || items[at - 1] < items[at])
                    && Arrays.binarySearch(face, 0, faceSize, items[at]) < 0);
  }

  private void orderBranches() {
    // Shell's sort. The JIT would spend longer compiling a library sort than this takes to run.
    int gap = 1;
    while (gap < branches / FEW_BRANCHES) {
      gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
      insertBranches(gap);
    }
    for (int branch = 0; branch < branches; branch++) {
      openAfter[positionOf(branch)] = branch;
    }
  }

  private void insertBranches(int gap) {
    for (int next = gap; next < branches; next++) {
      long key = branchKeys[next];
      int at = next;
      for (; at >= gap && branchKeys[at - gap] > key; at -= gap) {
        branchKeys[at] = branchKeys[at - gap];
      }
      branchKeys[at] = key;
    }
  }
}
