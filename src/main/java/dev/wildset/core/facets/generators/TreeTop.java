package dev.wildset.core.facets.generators;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Cuts a search into pieces of about equal work, for processes that each have all its transactions
 * and do not talk to each other. Each opens the top of the tree in the same way, always at the
 * branch that looks largest, and then they take the open branches in turn.
 */
final class TreeTop {
  /**
   * With this many, the slowest piece of chess takes 1.5 times as long as the median one. With 64
   * it takes twice as long.
   */
  private static final int BRANCHES_PER_PIECE = 192;

  /** Bounds the work below the root that every piece repeats, and the memory that it holds. */
  private static final int MAX_NANOS = 5_000_000;

  private record Branch(DepthFirstSearch search, double size) {}

  private TreeTop() {}

  /** The tasks of one piece. Its share of the opened generators goes to the workspace's buffer. */
  static List<DepthFirstSearch> piece(
      DepthFirstSearch whole, int piece, int pieces, Workspace workspace) {
    int enough = BRANCHES_PER_PIECE * pieces;
    Queue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(branch -> -branch.size()));
    open.add(new Branch(whole, 0));
    long stopsAt = Long.MAX_VALUE;
    for (int opened = 0;
        !open.isEmpty() && open.size() < enough && workspace.nanos < stopsAt;
        opened++) {
      DepthFirstSearch search = open.remove().search();
      Generator next = new GeneratorStack(search).next(workspace);
      if (next instanceof MemoryGenerator generator) {
        generator.extendToFacet(search.maxSize(), workspace);
        generator.branchOutsideFacet();
        workspace.releaseGenerators();
        addBranches(generator, search, open);
      }
      if (opened % pieces == piece) {
        workspace.facetBuffer.add(next);
      }
      workspace.nanos += DepthFirstSearch.GENERATOR_NANOS;
      stopsAt = Math.min(stopsAt, workspace.nanos + MAX_NANOS);
    }
    List<DepthFirstSearch> own = new ArrayList<>();
    for (int turn = 0; !open.isEmpty(); turn++) {
      DepthFirstSearch search = open.remove().search();
      // Back and forth, or the first piece would get the largest branch of every round.
      int place = turn % pieces;
      if ((turn / pieces % 2 == 0 ? place : pieces - 1 - place) == piece) {
        own.add(search);
      }
    }
    return own;
  }

  /** A branch grows with the branches before it, whose items it may add, and with its count. */
  private static void addBranches(
      MemoryGenerator parent, DepthFirstSearch search, Queue<Branch> open) {
    ProgressRange range = search.range().ofBranch(search.from(), search.branches());
    for (int branch = 0; branch < parent.branches; branch++) {
      double spare =
          StrictMath.log((double) parent.counts[parent.positionOf(branch)] / parent.minCount);
      open.add(
          new Branch(
              new DepthFirstSearch(
                  parent, search.maxSize(), branch, branch + 1, parent.branches, range),
              branch * spare));
    }
  }
}
