package dev.wildset.facets;

/**
 * A generator with at most 64 transactions, so that those of each candidate are one word. On sparse
 * data nearly all generators are of this kind.
 */
final class WordGenerator extends LocalGenerator {
  private long[] tids = new long[0];

  /** Makes sure of room for this many candidates. */
  WordGenerator with(int capacity, int threshold) {
    if (capacity > tids.length) {
      reserve(2 * capacity);
      tids = new long[2 * capacity];
    }
    minCount = threshold;
    return this;
  }

  /** Appends an item as a candidate if enough transactions hold it. */
  void offer(int item, long itemTids, boolean open) {
    int itemCount = Long.bitCount(itemTids);
    // Written in any case and then taken back, since the test is too random to predict.
    tids[addCandidate(item, itemCount, open)] = itemTids;
    candidates -= (itemCount - minCount) >>> 31;
  }

  @Override
  int extendToFacet(Workspace workspace) {
    long held = -1;
    for (int position = 0; position < candidates; position++) {
      long narrowed = held & tids[position];
      boolean fits = Long.bitCount(narrowed) >= minCount;
      inFacet[position] = fits;
      held = fits ? narrowed : held;
    }
    facetCount = candidates == 0 ? count : Long.bitCount(held);
    return 4 * candidates;
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    int added = positionOf(branch);
    WordGenerator child = workspace.wordGenerator(faceSize + 1).with(candidates, minCount);
    child.begin(this, added);
    long held = tids[added];
    for (int position = 0; position < candidates; position++) {
      if (position != added) {
        child.offer(items[position], held & tids[position], isOpenIn(branch, position));
      }
    }
    return child;
  }
}
