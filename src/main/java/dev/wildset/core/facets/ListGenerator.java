package dev.wildset.core.facets;

import dev.wildset.core.sets.SetFamily;

/**
 * A generator on sparse data. It has its transactions as lists of candidates, and a tid-list for
 * each candidate. One pass over a tid-list's transactions counts every extension of a branch.
 */
final class ListGenerator extends LocalGenerator {
  private final Lines lines;
  private final SetFamily tidLists;

  /** Takes transactions whose items are the positions of the candidates. */
  ListGenerator(Lines lines) {
    this.lines = lines;
    tidLists = lines.sets().transpose();
  }

  @Override
  void grow(int capacity) {
    reserve(capacity);
  }

  @Override
  int extendToFacet(Workspace workspace) {
    int[] held = tidLists.get(0).toArray();
    int size = held.length;
    for (int position = 0; position < candidates; ) {
      inFacet[position] = 1;
      size = lines.keepHolders(position, held, size);
      position = lines.nextFrequent(position, held, size, minCount, workspace.tally(candidates));
    }
    facetCount = lines.weigh(held, size);
    return 8 * Math.min(lines.sets().occurrences(), Walk.QUANTUM);
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    int own = positionOf(branch);
    LocalGenerator child =
        workspace.projector().holding(own, lines, tidLists, minCount, faceSize + 1);
    child.setFace(this, own);
    for (int at = 0; at < child.candidates; at++) {
      int position = child.items[at];
      child.items[at] = items[position];
      child.turns[at] = turnIn(branch, position);
    }
    return child;
  }
}
