package dev.wildset.core.facets;

/** A generator that has its transactions in memory. */
abstract class LocalGenerator extends Generator implements Walk.Fork {
  /** The count that a face needs. */
  int minCount;

  /**
   * Adds each candidate in turn that leaves the set frequent, and notes the result in {@link
   * #inFacet} and {@link #facetCount}. Returns roughly the nanoseconds this generator has cost.
   */
  abstract int extendToFacet(Workspace workspace);

  /** As {@link #reserve}, and for what a subclass knows of each candidate too. */
  abstract void grow(int capacity);

  /** Makes ready to be filled with up to this many candidates. */
  final void prepare(int capacity, int threshold) {
    if (capacity > items.length) {
      grow(capacity + 16);
    }
    minCount = threshold;
  }
}
