package dev.wildset.facets;

import dev.wildset.sets.SetFamily;
import java.util.Arrays;

/**
 * A generator on sparse data. It has its transactions as lists of candidates, and a tid-list for
 * each candidate. One pass over a tid-list's transactions counts every extension of a branch.
 */
final class ListGenerator extends LocalGenerator {
  private final Lines lines;
  private final SetFamily tidLists;

  /** Takes transactions whose items are the positions of the candidates that will be added. */
  ListGenerator(Lines lines, int minCount) {
    this.lines = lines;
    this.minCount = minCount;
    tidLists = lines.sets().transpose();
    reserve(lines.sets().universe());
  }

  @Override
  int extendToFacet(Workspace workspace) {
    Arrays.fill(inFacet, false);
    facetCount = count;
    int[] held = tidList(0);
    int size = held.length;
    int[] tally = workspace.tally(candidates);
    for (int position = 0; position < candidates; ) {
      inFacet[position] = true;
      size = lines.keepHolders(position, held, size);
      facetCount = lines.weigh(held, size);
      position = lines.nextFrequent(position, held, size, minCount, tally);
    }
    return 8 * lines.sets().occurrences();
  }

  @Override
  public LocalGenerator branch(int branch, Workspace workspace) {
    int added = positionOf(branch);
    Projector projector = workspace.projector();
    projector.select(lines, tidLists, added);
    LocalGenerator child = projector.project(added, minCount, faceSize + 1);
    int size = child.candidates;
    child.begin(this, added);
    for (int at = 0; at < size; at++) {
      int position = child.items[at];
      child.addCandidate(items[position], child.counts[at], isOpenIn(branch, position));
    }
    return child;
  }

  private int[] tidList(int position) {
    return tidLists.get(position).toArray();
  }
}
