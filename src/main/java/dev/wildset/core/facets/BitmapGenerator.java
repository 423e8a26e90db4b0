package dev.wildset.core.facets;

/**
 * A generator on dense data. It shares the {@link TidBitmaps} of an ancestor and holds one bitmap
 * of its own, until packing its transactions anew promises to pay.
 */
final class BitmapGenerator extends LocalGenerator {
  /** Branches from which enough follows to repay packing. Level from 6 to 9; 4 is 25% slower. */
  private static final int REPACK = 7;

  /** Packing must promise to leave no more than this share of the words. */
  private static final double GAIN = 0.5;

  private TidBitmaps bitmaps = TidBitmaps.EMPTY;

  /** For each candidate, its column in the bitmaps. */
  private int[] columns = new int[0];

  /** The transactions that hold the face. */
  private long[] tids = new long[0];

  @Override
  void grow(int capacity) {
    reserve(capacity);
    columns = new int[capacity];
  }

  /** Takes bitmaps that hold just this generator's transactions, a column for each candidate. */
  void use(TidBitmaps own) {
    share(own);
    own.fill(tids);
    for (int position = 0; position < candidates; position++) {
      columns[position] = position;
    }
  }

  @Override
  int extendToFacet(Workspace workspace) {
    int cost = candidates * (8 + bitmaps.words());
    addGreedily(workspace.words(bitmaps.words()));
    // Candidates in the facet need no count, and closed ones matter only if there is a branch.
    int branching = countOutsideFacet(OPEN);
    if (branching > 0) {
      countOutsideFacet(CLOSED);
    }
    dropInfrequent();
    if (branching >= REPACK && isWorthPacking()) {
      use(bitmaps.project(tids, columns, candidates, workspace.merger()));
    }
    return cost;
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    if (bitmaps.isOneWord()) {
      return wordBranch(branch, workspace);
    }
    BitmapGenerator child = workspace.bitmapGenerator(faceSize + 1);
    child.inherit(this, branch);
    return child;
  }

  private void inherit(BitmapGenerator parent, int branch) {
    int own = parent.positionOf(branch);
    prepare(parent.candidates, parent.minCount);
    setFace(parent, own);
    share(parent.bitmaps);
    bitmaps.and(parent.tids, parent.columns[own], tids);
    candidates = parent.candidates - 1;
    for (int at = 0; at < candidates; at++) {
      int position = at + Flag.atLeast(at, own);
      items[at] = parent.items[position];
      columns[at] = parent.columns[position];
      turns[at] = parent.turnIn(branch, position);
      counts[at] = minCount;
    }
  }

  private WordGenerator wordBranch(int branch, Workspace workspace) {
    long[] candidateTids = workspace.words(candidates);
    for (int position = 0; position < candidates; position++) {
      candidateTids[position] = bitmaps.firstWord(columns[position]);
    }
    WordGenerator child = workspace.wordGenerator(faceSize + 1);
    child.inherit(this, branch, tids[0] & candidateTids[positionOf(branch)], candidateTids);
    return child;
  }

  private void share(TidBitmaps shared) {
    bitmaps = shared;
    if (tids.length < shared.words()) {
      tids = new long[shared.words()];
    }
  }

  private void addGreedily(long[] spare) {
    long[] held = tids;
    int slack = count - minCount;
    for (int position = 0; position < candidates; position++) {
      int lost = bitmaps.countMissing(held, columns[position], slack);
      inFacet[position] = Flag.atLeast(slack, lost);
      if (lost <= slack && lost > 0) {
        bitmaps.and(held, columns[position], spare);
        held = spare;
        slack -= lost;
      }
    }
    facetCount = minCount + slack;
  }

  /** Counts the open or the closed candidates outside the facet; returns how many are frequent. */
  private int countOutsideFacet(int turn) {
    int frequent = 0;
    for (int position = 0; position < candidates; position++) {
      if ((inFacet[position] | (turns[position] ^ turn)) == 0) {
        counts[position] = count - bitmaps.countMissing(tids, columns[position], count - minCount);
        frequent += Flag.atLeast(counts[position], minCount);
      }
    }
    return frequent;
  }

  private void dropInfrequent() {
    int kept = 0;
    for (int position = 0; position < candidates; position++) {
      int candidateCount = counts[position];
      items[kept] = items[position];
      columns[kept] = columns[position];
      turns[kept] = turns[position];
      inFacet[kept] = inFacet[position];
      counts[kept] = candidateCount;
      kept += Flag.atLeast(candidateCount, minCount);
    }
    candidates = kept;
  }

  private boolean isWorthPacking() {
    return bitmaps.words() > 1 && bitmaps.expectedWords(tids, candidates) <= GAIN * bitmaps.words();
  }
}
