package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.ItemSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A piece of the search as a value: a generator with all that follows from it, or only some of its
 * branches. Whoever has the transactions that hold its face can search it, in any process and as
 * often as need be. The parts that a search leaves never share a face between them.
 *
 * @param count the number of transactions that hold the face
 * @param openBelow every lower item is open, as are those in {@code alsoOpen}
 * @param branches the numbers of the branches to search, or none for the whole generator
 * @param size an upper bound on the items in those transactions, plus one for each transaction
 * @param share the estimated fraction of the whole search that lies in this part
 */
public record Part(
    ItemSet face,
    int count,
    int openBelow,
    ItemSet alsoOpen,
    ItemSet branches,
    long size,
    double share)
    implements Serializable {
  /** The whole search above a face. */
  public static Part above(ItemSet face, int count, long size) {
    return new Part(face, count, Integer.MAX_VALUE, ItemSet.EMPTY, ItemSet.EMPTY, size, 1);
  }

  public boolean isOpen(int item) {
    return item < openBelow || alsoOpen.contains(item);
  }

  /**
   * The branch that adds an open item outside the generator's facet, if branches are taken in the
   * order of their items. It may add the items of earlier branches, and the open ones of the facet.
   */
  public Part branch(int item, ItemSet facet, int branchCount, long branchSize, double fraction) {
    assert branches.isEmpty() && isOpen(item) && !facet.contains(item);
    return new Part(
        face.with(item),
        branchCount,
        Math.min(openBelow, item),
        alsoOpen.filter(other -> other < item).union(facet.filter(this::isOpen)),
        ItemSet.EMPTY,
        branchSize,
        share * fraction);
  }

  /** Up to this many parts that take the branches in turn. A whole generator stays as it is. */
  public List<Part> split(int most) {
    int pieces = Math.min(most, branches.size());
    if (pieces <= 1) {
      return List.of(this);
    }
    List<Part> parts = new ArrayList<>();
    for (int piece = 0; piece < pieces; piece++) {
      int first = piece;
      ItemSet taken =
          ItemSet.range((branches.size() - first + pieces - 1) / pieces)
              .map(turn -> branches.get(first + turn * pieces));
      parts.add(with(taken, share / pieces));
    }
    return parts;
  }

  /** The part with the branches of both, which must be of one generator. */
  public Part plus(Part other) {
    assert face.equals(other.face) && !branches.isEmpty() && !other.branches.isEmpty();
    return with(branches.union(other.branches), share + other.share);
  }

  private Part with(ItemSet otherBranches, double otherShare) {
    return new Part(face, count, openBelow, alsoOpen, otherBranches, size, otherShare);
  }
}
