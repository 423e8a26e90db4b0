package dev.wildset.core.facets.generators;

/** A generator that has its transactions in memory. */
abstract class MemoryGenerator extends Generator implements DepthFirstSearch.Parent {
  /** The count that a face needs. */
  int minCount;

  /** Finds the facet, and notes it in {@link #inFacet} and {@link #facetCount}. */
  final void extendToFacet(int maxSize, Workspace workspace) {
    candidates = faceSize == maxSize ? 0 : candidates;
    facetCount = count;
    if (candidates > 0) {
      addGreedily(maxSize - faceSize, workspace);
    }
  }

  /**
   * Refills the workspace's leaf as this branch and returns true, if the branch is a leaf that is
   * quick to tell. Ask this first: a generator with room for one item only may be unable to build
   * its branches.
   */
  final boolean fillsLeaf(int branch, int maxSize, Workspace workspace) {
    if (faceSize + 1 == maxSize) {
      workspace.leaf.begin(this, branch);
      return true;
    }
    return counts[positionOf(branch)] == minCount
        && faceSize + candidates <= maxSize
        && fillWithShared(branch, workspace);
  }

  /**
   * Refills the workspace's leaf with all that the branch's transactions share, unless this layout
   * cannot.
   */
  boolean fillWithShared(int branch, Workspace workspace) {
    return false;
  }

  /** Adds each candidate in turn that leaves the set frequent, but no more than {@code room}. */
  abstract void addGreedily(int room, Workspace workspace);

  /** Completes a branch whose candidates are still given by their positions in this generator. */
  final MemoryGenerator adopt(MemoryGenerator child, int branch) {
    child.setFace(this, positionOf(branch));
    for (int at = 0; at < child.candidates; at++) {
      int position = child.items[at];
      child.items[at] = items[position];
      child.openAfter[at] = openOrClosedIn(branch, position);
    }
    return child;
  }

  /** Prepares this instance to be refilled with up to this many candidates. */
  final void prepare(int capacity, int threshold) {
    if (capacity > items.length) {
      reserve(capacity + 16);
    }
    minCount = threshold;
  }
}
