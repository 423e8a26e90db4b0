package dev.wildset.core.facets.generators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The generators that a search has yet to visit. Each is built only when it is next. */
final class GeneratorStack {
  private final DepthFirstSearch search;
  private DepthFirstSearch.Parent[] parents = new DepthFirstSearch.Parent[16];
  private int[] next = new int[16];
  private int[] ends = new int[16];
  private int top;

  GeneratorStack(DepthFirstSearch search) {
    this.search = search;
    parents[0] = search.parent();
    next[0] = search.from();
    ends[0] = search.to();
  }

  boolean hasNext() {
    while (top > 0 && next[top] == ends[top]) {
      top--;
    }
    return next[top] < ends[top];
  }

  /**
   * Whether the next generator lies below one of the task's own branches, after {@link #hasNext}.
   */
  boolean isWithinBranch() {
    return top > 0;
  }

  /** Builds the next generator. {@link #hasNext} must have just returned true. */
  Generator next(Workspace workspace) {
    assert next[top] < ends[top];
    int branch = next[top]++;
    return parents[top] instanceof MemoryGenerator parent
            && parent.fillsLeaf(branch, search.maxSize(), workspace)
        ? workspace.leaf
        : parents[top].branch(branch, workspace);
  }

  void pushBranches(MemoryGenerator generator) {
    if (generator.branches == 0) {
      return;
    }
    if (++top == parents.length) {
      parents = Arrays.copyOf(parents, 2 * top);
      next = Arrays.copyOf(next, 2 * top);
      ends = Arrays.copyOf(ends, 2 * top);
    }
    parents[top] = generator;
    next[top] = 0;
    ends[top] = generator.branches;
  }

  /** The unvisited generators, as tasks in the order in which this stack would visit them. */
  List<DepthFirstSearch> rest() {
    List<DepthFirstSearch> rest = new ArrayList<>();
    if (!hasNext()) {
      return rest;
    }
    ProgressRange range = search.range().ofBranch(next[0] - 1, search.branches());
    for (int level = 1; level <= top; level++) {
      if (next[level] < ends[level]) {
        rest.add(
            0,
            new DepthFirstSearch(
                parents[level], search.maxSize(), next[level], ends[level], ends[level], range));
      }
      range = range.ofBranch(next[level] - 1, ends[level]);
    }
    // The lowest level holds most of the work. Pieces that double in length give every thread some.
    for (int from = next[0], length = from - search.from(); from < search.to(); length *= 2) {
      int to = from + Math.min(length, search.to() - from);
      rest.add(
          new DepthFirstSearch(
              search.parent(), search.maxSize(), from, to, search.branches(), search.range()));
      from = to;
    }
    return rest;
  }
}
