package dev.wildset.core.facets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The generators that a walk has yet to visit. Each is made only when its turn comes. */
final class GeneratorStack {
  private final Walk walk;
  private Walk.Fork[] forks = new Walk.Fork[16];
  private int[] next = new int[16];
  private int[] ends = new int[16];
  private int top;

  GeneratorStack(Walk walk) {
    this.walk = walk;
    forks[0] = walk.fork();
    next[0] = walk.from();
    ends[0] = walk.to();
  }

  boolean hasNext() {
    while (top > 0 && next[top] == ends[top]) {
      top--;
    }
    return next[top] < ends[top];
  }

  /** Must follow {@link #hasNext}. */
  LocalGenerator next(Workspace workspace) {
    return forks[top].branch(next[top]++, workspace);
  }

  void pushBranches(LocalGenerator generator) {
    if (generator.branches == 0) {
      return;
    }
    if (++top == forks.length) {
      forks = Arrays.copyOf(forks, 2 * top);
      next = Arrays.copyOf(next, 2 * top);
      ends = Arrays.copyOf(ends, 2 * top);
    }
    forks[top] = generator;
    next[top] = 0;
    ends[top] = generator.branches;
  }

  /** What is left, as parts in the order in which this stack would have visited them. */
  List<Part> rest() {
    List<Part> rest = new ArrayList<>();
    if (!hasNext()) {
      return rest;
    }
    Share share = walk.share().ofBranch(next[0] - 1, walk.branches());
    for (int level = 1; level <= top; level++) {
      if (next[level] < ends[level]) {
        rest.add(0, new Walk(forks[level], next[level], ends[level], ends[level], share));
      }
      share = share.ofBranch(next[level] - 1, ends[level]);
    }
    // The lowest level holds most of the work. Pieces that double in length give every thread some.
    for (int from = next[0], length = from - walk.from(); from < walk.to(); length *= 2) {
      int to = from + Math.min(length, walk.to() - from);
      rest.add(new Walk(walk.fork(), from, to, walk.branches(), walk.share()));
      from = to;
    }
    return rest;
  }
}
