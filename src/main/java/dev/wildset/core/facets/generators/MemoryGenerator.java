package dev.wildset.core.facets.generators;

/** A generator that has its transactions in memory. */
abstract class MemoryGenerator extends Generator implements DepthFirstSearch.Parent {
  /** The count that a face needs. */
  int minCount;

  /**
   * Adds each candidate in turn that leaves the set frequent, and notes the result in {@link
   * #inFacet} and {@link #facetCount}. Returns an estimate of the nanoseconds that this took.
   */
  abstract int extendToFacet(Workspace workspace);

  /** Prepares this instance to be refilled with up to this many candidates. */
  final void prepare(int capacity, int threshold) {
    if (capacity > items.length) {
      reserve(capacity + 16);
    }
    minCount = threshold;
  }
}
