package dev.wildset.facets;

import dev.wildset.sets.ItemSet;
import java.util.Arrays;

/**
 * A face, and the <em>candidates</em>: the items that it may be extended by, in ascending order.
 * The generator answers for the faces made of itself and <em>open</em> candidates. The other
 * candidates belong to later generators, but still count when a facet is sought.
 *
 * <p>Subclasses hold the transactions, each in its own layout. Instances are filled again and again
 * so that the search need not allocate; one that has been handed to a {@link Part} is only read.
 */
abstract class Generator {
  private static final int OPEN = -1;
  private static final int CLOSED = Integer.MAX_VALUE;

  /** Below this many branches, insertion beats the library's sort. */
  private static final int FEW_BRANCHES = 24;

  int[] face = new int[16];
  int faceSize;

  /** The number of transactions that hold the face. */
  int count;

  int candidates;
  int[] items = new int[0];

  /** The count of the face with each candidate; needed only of those that become branches. */
  int[] counts = new int[0];

  boolean[] inFacet = new boolean[0];
  int facetCount;

  /** The number of extensions that lead out of the facet. */
  int branches;

  /** A candidate is open in the branches whose number is above its turn. */
  private int[] turns = new int[0];

  private int[] branchPositions = new int[0];

  /** Takes a face as the first generator, for which every candidate will be open. */
  final void begin(ItemSet first, int firstCount) {
    face = Arrays.copyOf(first.toArray(), first.size() + 1);
    faceSize = first.size();
    count = firstCount;
    candidates = 0;
  }

  /** Takes the parent's face and one of its candidates, as yet with no candidates of its own. */
  final void begin(Generator parent, int position) {
    faceSize = parent.faceSize + 1;
    if (faceSize > face.length) {
      face = new int[2 * faceSize];
    }
    int item = parent.items[position];
    int at = parent.faceSize;
    for (; at > 0 && parent.face[at - 1] > item; at--) {
      face[at] = parent.face[at - 1];
    }
    face[at] = item;
    while (--at >= 0) {
      face[at] = parent.face[at];
    }
    count = parent.counts[position];
    candidates = 0;
  }

  /** Makes room for this many candidates, and forgets those there are. */
  void reserve(int capacity) {
    items = new int[capacity];
    counts = new int[capacity];
    inFacet = new boolean[capacity];
    turns = new int[capacity];
    branchPositions = new int[capacity];
  }

  /** Appends a candidate and returns its position. */
  final int addCandidate(int item, int itemCount, boolean open) {
    items[candidates] = item;
    counts[candidates] = itemCount;
    turns[candidates] = open ? OPEN : CLOSED;
    return candidates++;
  }

  final void moveCandidate(int from, int to) {
    items[to] = items[from];
    counts[to] = counts[from];
    inFacet[to] = inFacet[from];
    turns[to] = turns[from];
  }

  final boolean isOpen(int position) {
    return turns[position] != CLOSED;
  }

  /** Whether a candidate is open in a branch: it is in the facet, or made an earlier branch. */
  final boolean isOpenIn(int branch, int position) {
    return turns[position] < branch;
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
    branches = 0;
    for (int position = 0; position < candidates; position++) {
      if (!inFacet[position] && isOpen(position)) {
        branchPositions[branches++] = position;
      }
    }
    if (branches > FEW_BRANCHES) {
      sortManyBranches();
    } else {
      sortFewBranches();
    }
    for (int branch = 0; branch < branches; branch++) {
      turns[branchPositions[branch]] = branch;
    }
  }

  private void sortFewBranches() {
    for (int next = 1; next < branches; next++) {
      int position = branchPositions[next];
      int at = next;
      for (; at > 0 && counts[branchPositions[at - 1]] < counts[position]; at--) {
        branchPositions[at] = branchPositions[at - 1];
      }
      branchPositions[at] = position;
    }
  }

  private void sortManyBranches() {
    long[] keys = new long[branches];
    for (int i = 0; i < branches; i++) {
      keys[i] = -(long) counts[branchPositions[i]] << 32 | branchPositions[i];
    }
    Arrays.sort(keys);
    for (int i = 0; i < branches; i++) {
      branchPositions[i] = (int) keys[i];
    }
  }
}
