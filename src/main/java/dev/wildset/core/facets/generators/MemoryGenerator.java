package dev.wildset.core.facets.generators;

/** A generator that has its transactions in memory. */
abstract class MemoryGenerator extends Generator implements DepthFirstSearch.Parent {
  /** The count that a face needs. */
  int minCount;

  /**
   * Finds the facet, which may add up to {@code room} items, and the branches. Returns an estimate
   * of the nanoseconds that this took.
   */
  final int visit(int room, Workspace workspace) {
    candidates = room == 0 ? 0 : candidates;
    facetCount = count;
    int nanos = candidates == 0 ? 0 : extendToFacet(room, workspace);
    branchOutsideFacet();
    return nanos;
  }

  /** Builds a branch that has no room for another item, and so needs no transactions. */
  final MemoryGenerator leaf(int branch, Workspace workspace) {
    MemoryGenerator leaf = workspace.wordGenerator(faceSize + 1);
    leaf.setFace(this, positionOf(branch));
    return leaf;
  }

  /**
   * Adds each candidate in turn that leaves the set frequent, while there is room, and notes the
   * result in {@link #inFacet} and {@link #facetCount}. Returns the estimated nanoseconds.
   */
  abstract int extendToFacet(int room, Workspace workspace);

  /** Prepares this instance to be refilled with up to this many candidates. */
  final void prepare(int capacity, int threshold) {
    if (capacity > items.length) {
      reserve(capacity + 16);
    }
    minCount = threshold;
  }
}
