package dev.wildset.core.facets.generators;

/**
 * A generator with at most 64 transactions, so that those of each candidate are one word. On sparse
 * data nearly all generators are of this kind.
 */
final class WordGenerator extends MemoryGenerator {
  /** For each candidate, the transactions that hold it and the face. */
  long[] tids = new long[0];

  @Override
  protected void reserve(int capacity) {
    super.reserve(capacity);
    tids = new long[capacity];
  }

  @Override
  void addGreedily(int room, Workspace workspace) {
    long holders = -1;
    for (int position = 0, left = room; position < candidates; position++) {
      int fits = Branchless.atLeast(Long.bitCount(holders & tids[position]), minCount);
      fits &= Branchless.atLeast(left, 1);
      left -= fits;
      inFacet[position] = fits;
      holders &= tids[position] | (fits - 1L);
    }
    facetCount = Long.bitCount(holders);
  }

  @Override
  public MemoryGenerator branch(int branch, Workspace workspace) {
    WordGenerator child = workspace.wordGenerator(faceSize + 1);
    workspace.nanos += 2L * candidates;
    child.inherit(this, branch, tids[positionOf(branch)], tids);
    return child;
  }

  @Override
  boolean fillWithShared(int branch, Workspace workspace) {
    Leaf leaf = workspace.leaf;
    leaf.begin(this, branch);
    long holders = tids[positionOf(branch)];
    for (int block = 0; 64 * block < candidates; block++) {
      long shared = 0;
      for (int position = Math.min(candidates, 64 * block + 64) - 1;
          position >= 64 * block;
          position--) {
        shared = 2 * shared + Branchless.isZero(holders & ~tids[position]);
      }
      leaf.add(this, branch, block, shared);
    }
    return true;
  }

  /** Refills this as a branch, given its transactions and those of the parent's candidates. */
  void inherit(MemoryGenerator parent, int branch, long holders, long[] parentTids) {
    int added = parent.positionOf(branch);
    assert Long.bitCount(holders) == parent.counts[added];
    prepare(parent.candidates, parent.minCount);
    setFace(parent, added);
    int kept = 0;
    for (int position = 0; position < parent.candidates; position++) {
      // Every candidate is written. The next overwrites it if it is infrequent or the added one.
      long shared = holders & parentTids[position];
      int sharedCount = Long.bitCount(shared);
      tids[kept] = shared;
      counts[kept] = sharedCount;
      items[kept] = parent.items[position];
      openAfter[kept] = parent.openOrClosedIn(branch, position);
      kept += Branchless.atLeast(sharedCount, minCount) & Branchless.atLeast(position ^ added, 1);
    }
    candidates = kept;
  }
}
