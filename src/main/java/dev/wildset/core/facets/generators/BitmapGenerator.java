package dev.wildset.core.facets.generators;

/**
 * A generator on dense data. It shares the {@link TidBitmaps} of an ancestor, and marks its own
 * transactions in one more bitmap. When few are left, it repacks them into smaller bitmaps.
 */
final class BitmapGenerator extends MemoryGenerator {
  /** Repack the bitmaps from this many branches on. 6 to 9 measure the same; 4 is 25% slower. */
  private static final int MIN_BRANCHES_TO_REPACK = 7;

  /** Repack only if no more than this fraction of the words is expected to remain. */
  private static final double MAX_REPACKED_FRACTION = 0.5;

  private TidBitmaps bitmaps = TidBitmaps.EMPTY;

  /** For each candidate, its column in the bitmaps. */
  private int[] columns = new int[0];

  /** The transactions that hold the face. */
  private long[] tids = new long[0];

  /** Whether all counts are known, and only the frequent candidates are left. */
  private boolean isCounted;

  @Override
  protected void reserve(int capacity) {
    super.reserve(capacity);
    columns = new int[capacity];
  }

  /** Adopts bitmaps that hold just this generator's transactions, a column for each candidate. */
  void use(TidBitmaps packed) {
    setBitmaps(packed);
    packed.fill(tids);
    isCounted = true;
    for (int position = 0; position < candidates; position++) {
      columns[position] = position;
    }
  }

  @Override
  void addGreedily(int room, Workspace workspace) {
    workspace.nanos += (long) candidates * (8 + bitmaps.words());
    findFacet(room, workspace.words(bitmaps.words()));
    // Candidates in the facet need no count, and closed ones matter only if there is a branch.
    int branching = countOutsideFacet(OPEN);
    if (!isCounted && branching > 0) {
      countOutsideFacet(CLOSED);
    }
    if (!isCounted) {
      dropInfrequent();
    }
    if (room > 1 && branching >= MIN_BRANCHES_TO_REPACK && isWorthRepacking()) {
      use(bitmaps.project(tids, columns, candidates, workspace.packer));
    }
  }

  @Override
  public MemoryGenerator branch(int branch, Workspace workspace) {
    if (bitmaps.isOneWord()) {
      return wordBranch(branch, workspace);
    }
    BitmapGenerator child = workspace.bitmapGenerator(faceSize + 1);
    child.inherit(this, branch);
    return child;
  }

  private void inherit(BitmapGenerator parent, int branch) {
    int added = parent.positionOf(branch);
    prepare(parent.candidates, parent.minCount);
    setFace(parent, added);
    setBitmaps(parent.bitmaps);
    bitmaps.and(parent.tids, parent.columns[added], tids);
    isCounted = bitmaps.words() <= TidBitmaps.FEW_WORDS;
    if (isCounted) {
      inheritFrequent(parent, branch);
    } else {
      inheritAll(parent, branch);
    }
  }

  /** In short bitmaps it is quickest to count every candidate, without a jump. */
  private void inheritFrequent(BitmapGenerator parent, int branch) {
    bitmaps.countEach(tids, parent.columns, parent.candidates, counts);
    counts[parent.positionOf(branch)] = 0;
    int kept = 0;
    for (int position = 0; position < parent.candidates; position++) {
      int candidateCount = counts[position];
      counts[kept] = candidateCount;
      items[kept] = parent.items[position];
      columns[kept] = parent.columns[position];
      openAfter[kept] = parent.openOrClosedIn(branch, position);
      kept += Branchless.atLeast(candidateCount, minCount);
    }
    candidates = kept;
  }

  private void inheritAll(BitmapGenerator parent, int branch) {
    int added = parent.positionOf(branch);
    candidates = parent.candidates - 1;
    for (int at = 0; at < candidates; at++) {
      int position = at + Branchless.atLeast(at, added);
      items[at] = parent.items[position];
      columns[at] = parent.columns[position];
      openAfter[at] = parent.openOrClosedIn(branch, position);
      counts[at] = minCount; // Keeps the candidate, unless it is counted and found infrequent.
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

  private void setBitmaps(TidBitmaps shared) {
    bitmaps = shared;
    if (tids.length < shared.words()) {
      tids = new long[shared.words()];
    }
  }

  private void findFacet(int room, long[] spare) {
    long[] holders = tids;
    int slack = count - minCount;
    for (int position = 0, left = room; position < candidates; position++) {
      int lost = left == 0 ? slack + 1 : bitmaps.countMissing(holders, columns[position], slack);
      inFacet[position] = Branchless.atLeast(slack, lost);
      left -= inFacet[position];
      if (lost <= slack && lost > 0) {
        bitmaps.and(holders, columns[position], spare);
        holders = spare;
        slack -= lost;
      }
    }
    facetCount = minCount + slack;
  }

  /** Counts the open or the closed candidates outside the facet; returns how many are frequent. */
  private int countOutsideFacet(int openOrClosed) {
    int frequent = 0;
    for (int position = 0; position < candidates; position++) {
      if ((inFacet[position] | (openAfter[position] ^ openOrClosed)) == 0) {
        if (!isCounted) {
          counts[position] =
              count - bitmaps.countMissing(tids, columns[position], count - minCount);
        }
        frequent += Branchless.atLeast(counts[position], minCount);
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
      openAfter[kept] = openAfter[position];
      inFacet[kept] = inFacet[position];
      counts[kept] = candidateCount;
      kept += Branchless.atLeast(candidateCount, minCount);
    }
    candidates = kept;
  }

  private boolean isWorthRepacking() {
    return bitmaps.words() > 1
        && bitmaps.expectedWords(tids, candidates) <= MAX_REPACKED_FRACTION * bitmaps.words();
  }
}
