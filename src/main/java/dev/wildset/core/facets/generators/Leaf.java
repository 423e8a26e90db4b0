package dev.wildset.core.facets.generators;

/**
 * A generator without branches, whose facet its parent can tell. It may have no room for another
 * item. Or its count is the threshold, so that its facet adds just the items that all its
 * transactions hold; at low thresholds most generators are of this kind.
 */
final class Leaf extends Generator {
  /** Refills this as a branch that is its own facet. */
  void begin(Generator parent, int branch) {
    setFace(parent, parent.positionOf(branch));
    if (addedItems.length <= parent.candidates) {
      addedItems = new int[2 * parent.candidates];
    }
    addedItems[0] = END;
    addedSize = 0;
    addsClosedItem = false;
    facetCount = count;
  }

  /** Extends the facet by the parent's candidates at the positions that are set in a word. */
  void add(Generator parent, int branch, int block, long positions) {
    int own = parent.positionOf(branch);
    int size = addedSize;
    int open = OPEN;
    long others = block == own >>> 6 ? positions & ~(1L << own) : positions;
    for (long left = others; left != 0; left &= left - 1) {
      int position = block << 6 | Long.numberOfTrailingZeros(left);
      addedItems[size++] = parent.items[position];
      open &= parent.openAfter[position] - branch;
    }
    addedItems[size] = END;
    addedSize = size;
    addsClosedItem |= open >= 0;
  }
}
