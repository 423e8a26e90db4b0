package dev.wildset.core.facets.generators;

/**
 * A generator with many candidates, of which a transaction holds few. It has a bitmap for each
 * candidate, which tells the transactions of a branch, and {@link BitRows}, which tell from those
 * alone what is frequent in the branch.
 */
final class BitRowsGenerator extends MemoryGenerator {
  private final BitRows rows = new BitRows();

  /** The bitmaps of all candidates, one after another. A bit is one transaction. */
  long[] columns = new long[0];

  /** The length of one bitmap. */
  int words;

  @Override
  void addGreedily(int room, Workspace workspace) {
    long[] holders = workspace.words(words);
    System.arraycopy(columns, 0, holders, 0, words);
    for (int position = 0, left = room; position < candidates; position++) {
      int shared = left == 0 ? 0 : countShared(holders, position * words);
      inFacet[position] = Branchless.atLeast(shared, minCount);
      if (shared >= minCount) {
        for (int word = 0; word < words; word++) {
          holders[word] &= columns[position * words + word];
        }
        facetCount = shared;
        left--;
      }
    }
    if (room > 1) {
      rows.transpose(columns, candidates, words, workspace.selectedRows);
    }
    workspace.nanos += 4L * candidates * words;
  }

  @Override
  public MemoryGenerator branch(int branch, Workspace workspace) {
    int added = positionOf(branch);
    int size = counts[added];
    BitRows.Selection holders = workspace.selectedRows;
    rows.select(columns, added * words, size, holders);
    Candidates found = workspace.generatorFactory.candidates;
    found.begin(words == 1 ? 1 : (size + 63) >>> 6, candidates);
    for (int block = 0; 64 * block < candidates; block++) {
      long frequent = rows.frequent(holders, block, minCount);
      frequent &= block == added >>> 6 ? ~(1L << added) : -1;
      if (frequent != 0) {
        addColumns(block, frequent, added, holders, found);
      }
    }
    found.countColumns();
    workspace.nanos += (size + 8L) * (candidates / 64 + found.size) / 2;
    return adopt(workspace.generatorFactory.fromColumns(size, minCount, faceSize + 1), branch);
  }

  @Override
  boolean fillWithShared(int branch, Workspace workspace) {
    Leaf leaf = workspace.leaf;
    leaf.begin(this, branch);
    BitRows.Selection holders = workspace.selectedRows;
    rows.select(columns, positionOf(branch) * words, minCount, holders);
    for (int block = 0; 64 * block < candidates; block++) {
      leaf.add(this, branch, block, rows.shared(holders, block));
    }
    return true;
  }

  private void addColumns(
      int block, long frequent, int added, BitRows.Selection holders, Candidates found) {
    int first = found.size;
    for (long left = frequent; left != 0; left &= left - 1) {
      found.items[found.size++] = 64 * block + Long.numberOfTrailingZeros(left);
    }
    long[] target = found.reserveColumns();
    if (words > 1) {
      rows.toColumns(holders, block, frequent, target, first * found.words);
    } else {
      for (int at = first; at < found.size; at++) {
        target[at] = columns[found.items[at]] & columns[added];
      }
    }
  }

  private int countShared(long[] holders, int start) {
    int shared = Long.bitCount(holders[0] & columns[start]);
    for (int word = 1; word < words; word++) {
      shared += Long.bitCount(holders[word] & columns[start + word]);
    }
    return shared;
  }
}
