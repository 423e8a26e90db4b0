package dev.wildset.facets;

/**
 * A generator on dense data. It shares the {@link TidBitmaps} of an ancestor and holds one bitmap
 * of its own, until packing its transactions anew promises to pay.
 */
final class BitmapGenerator extends LocalGenerator {
  static final int REPACK = Integer.getInteger("repack", 7);
  static final double GAIN = Double.parseDouble(System.getProperty("gain", "0.5"));

  private TidBitmaps bitmaps = TidBitmaps.EMPTY;
  private int[] columns = new int[0];
  private long[] tids = new long[0];

  /** Makes sure of room for this many candidates. */
  BitmapGenerator with(int capacity, int threshold) {
    if (capacity > columns.length) {
      reserve(2 * capacity);
      columns = new int[2 * capacity];
    }
    minCount = threshold;
    return this;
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
    int cost = 2 * candidates * bitmaps.words();
    long[] held = workspace.words(bitmaps.words());
    System.arraycopy(tids, 0, held, 0, bitmaps.words());
    int slack = count - minCount;
    for (int position = 0; position < candidates; position++) {
      int lost = bitmaps.countMissing(held, columns[position], slack);
      inFacet[position] = lost <= slack;
      if (lost > 0 && lost <= slack) {
        bitmaps.and(held, columns[position], held);
        slack -= lost;
      }
    }
    facetCount = minCount + slack;
    int branching = countOutsideFacet(true);
    if (branching > 0) {
      countOutsideFacet(false);
      dropInfrequent();
      if (isWorthPacking(branching)) {
        use(bitmaps.project(tids, columns, candidates, workspace.merger()));
      }
    } else {
      dropInfrequent();
    }
    return cost;
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    int added = positionOf(branch);
    if (bitmaps.isOneWord()) {
      return wordBranch(branch, added, workspace);
    }
    BitmapGenerator child = workspace.bitmapGenerator(faceSize + 1).with(candidates, minCount);
    child.begin(this, added);
    child.share(bitmaps);
    bitmaps.and(tids, columns[added], child.tids);
    for (int position = 0; position < candidates; position++) {
      if (position != added) {
        int at = child.addCandidate(items[position], minCount, isOpenIn(branch, position));
        child.columns[at] = columns[position];
      }
    }
    return child;
  }

  private WordGenerator wordBranch(int branch, int added, Workspace workspace) {
    WordGenerator child = workspace.wordGenerator(faceSize + 1).with(candidates, minCount);
    child.begin(this, added);
    long held = tids[0] & bitmaps.firstWord(columns[added]);
    for (int position = 0; position < candidates; position++) {
      if (position != added) {
        long itemTids = held & bitmaps.firstWord(columns[position]);
        child.offer(items[position], itemTids, isOpenIn(branch, position));
      }
    }
    return child;
  }

  private void share(TidBitmaps shared) {
    bitmaps = shared;
    if (tids.length < shared.words()) {
      tids = new long[shared.words()];
    }
  }

  /**
   * Counts the open or the other candidates outside the facet, and returns how many are frequent.
   * Those inside are frequent for sure, and the closed ones matter only if there is a branch.
   */
  private int countOutsideFacet(boolean open) {
    int frequent = 0;
    for (int position = 0; position < candidates; position++) {
      if (!inFacet[position] && isOpen(position) == open) {
        counts[position] = count - bitmaps.countMissing(tids, columns[position], count - minCount);
        frequent += counts[position] >= minCount ? 1 : 0;
      }
    }
    return frequent;
  }

  private void dropInfrequent() {
    int kept = 0;
    for (int position = 0; position < candidates; position++) {
      if (counts[position] >= minCount) {
        moveCandidate(position, kept);
        columns[kept++] = columns[position];
      }
    }
    candidates = kept;
  }

  private boolean isWorthPacking(int branching) {
    if (branching < REPACK || bitmaps.words() == 1) {
      return false;
    }
    return bitmaps.expectedWords(tids, candidates) <= GAIN * bitmaps.words();
  }
}
