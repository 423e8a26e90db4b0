package dev.wildset.core.facets;

/**
 * Find-All-Facets in memory, on some branches of a generator and everything above them.
 *
 * @param branches how many the fork has in all
 * @param share the fork's
 */
record Walk(Fork fork, int from, int to, int branches, Share share) implements Part {
  /** Nanoseconds of work after which the rest is handed back, for any thread to take. */
  static final int QUANTUM = 1_000_000;

  /** What a generator costs whatever its size. */
  private static final int OVERHEAD = 100;

  /** Something that generators branch from. */
  @FunctionalInterface
  interface Fork {
    /** A branch, which is good until the workspace is asked for another with as large a face. */
    LocalGenerator branch(int branch, Workspace workspace);
  }

  /** The walk from one generator. */
  static Walk from(Fork first, Share share) {
    return new Walk(first, 0, 1, 1, share);
  }

  @Override
  public Outcome<Workspace, Visits> run(Workspace workspace) {
    Visits visits = workspace.visits();
    GeneratorStack generators = new GeneratorStack(this);
    for (long work = 0; generators.hasNext() && work < QUANTUM; work += OVERHEAD) {
      LocalGenerator generator = generators.next(workspace);
      work += generator.extendToFacet(workspace);
      generator.branchOutsideFacet();
      visits.add(generator);
      generators.pushBranches(generator);
    }
    if (generators.hasNext()) {
      workspace.releaseGenerators();
    }
    return visits.drain(generators.rest());
  }

  @Override
  public double progress() {
    return share.ofBranch(from, branches).start();
  }
}
