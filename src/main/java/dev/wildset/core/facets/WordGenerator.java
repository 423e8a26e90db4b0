package dev.wildset.core.facets;

/**
 * A generator with at most 64 transactions, so that those of each candidate are one word. On sparse
 * data nearly all generators are of this kind.
 */
final class WordGenerator extends LocalGenerator {
  /** For each candidate, the transactions that hold it and the face. */
  long[] tids = new long[0];

  @Override
  void grow(int capacity) {
    reserve(capacity);
    tids = new long[capacity];
  }

  @Override
  int extendToFacet(Workspace workspace) {
    long held = -1;
    for (int position = 0; position < candidates; position++) {
      int fits = Flag.atLeast(Long.bitCount(held & tids[position]), minCount);
      inFacet[position] = fits;
      held &= tids[position] | (fits - 1L);
    }
    facetCount = Math.min(count, Long.bitCount(held));
    return 8 * candidates;
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    WordGenerator child = workspace.wordGenerator(faceSize + 1);
    child.inherit(this, branch, tids[positionOf(branch)], tids);
    return child;
  }

  /** Becomes a branch of the parent, from its own transactions and each parent candidate's. */
  void inherit(LocalGenerator parent, int branch, long held, long[] parentTids) {
    int own = parent.positionOf(branch);
    prepare(parent.candidates, parent.minCount);
    setFace(parent, own);
    int kept = 0;
    for (int position = 0; position < parent.candidates; position++) {
      // Written in any case, and overwritten unless it is frequent and not the branch's own.
      long shared = held & parentTids[position];
      int sharedCount = Long.bitCount(shared);
      tids[kept] = shared;
      counts[kept] = sharedCount;
      items[kept] = parent.items[position];
      turns[kept] = parent.turnIn(branch, position);
      kept += Flag.atLeast(sharedCount, minCount) & Flag.atLeast(position ^ own, 1);
    }
    candidates = kept;
  }
}
