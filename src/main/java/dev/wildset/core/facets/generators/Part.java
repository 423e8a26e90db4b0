package dev.wildset.core.facets.generators;

import dev.wildset.core.sets.ItemSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A piece of the search as a value: a generator with all that follows from it, or only some of its
 * branches. Whoever has the transactions that hold its face can search it, in any process and as
 * often as need be. The parts that a search leaves never share a face between them.
 *
 * @param count the number of transactions that hold the face
 * @param openBelow every lower item is open, as are those in {@code alsoOpen}
 * @param branches the numbers of the branches to search, or none for the whole generator
 * @param piece which piece of the whole generator to search, as {@link TreeTop} cuts it
 * @param size an upper bound on the items in those transactions, plus one for each transaction
 * @param share the estimated fraction of the whole search that lies in this part
 */
public record Part(
    ItemSet face,
    int count,
    int openBelow,
    ItemSet alsoOpen,
    ItemSet branches,
    Piece piece,
    long size,
    double share)
    implements Serializable {
  /** One of several pieces, counted from 0. */
  public record Piece(int number, int of) implements Serializable {
    static final Piece ALL = new Piece(0, 1);
  }

  /** A generator, or some of its branches. */
  public Part(
      ItemSet face,
      int count,
      int openBelow,
      ItemSet alsoOpen,
      ItemSet branches,
      long size,
      double share) {
    this(face, count, openBelow, alsoOpen, branches, Piece.ALL, size, share);
  }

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

  /** Cuts a whole generator into this many parts of about equal work. */
  public List<Part> cut(int pieces) {
    assert branches.isEmpty() && piece.of() == 1;
    return IntStream.range(0, pieces)
        .mapToObj(number -> new Piece(number, pieces))
        .map(one -> new Part(face, count, openBelow, alsoOpen, branches, one, size, share / pieces))
        .toList();
  }

  /** Up to this many parts that take the branches in turn. A whole generator stays as it is. */
  public List<Part> split(int most) {
    int pieces = Math.min(most, branches.size());
    if (pieces <= 1) {
      return List.of(this);
    }
    List<Part> parts = new ArrayList<>();
    for (int number = 0; number < pieces; number++) {
      int first = number;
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
