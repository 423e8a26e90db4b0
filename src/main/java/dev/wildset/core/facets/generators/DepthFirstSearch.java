package dev.wildset.core.facets.generators;

import dev.wildset.core.Task;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Find-All-Facets in memory, on the branches {@code [from..to)} of a generator and all that follow
 * from them. Tasks share nothing that changes, so they can run in any order and on any thread.
 *
 * @param maxSize the most items that a face may have
 * @param branches the number of all branches of the parent
 * @param range the progress range of the parent
 */
public record DepthFirstSearch(
    Parent parent, int maxSize, int from, int to, int branches, ProgressRange range)
    implements Task<Workspace, FacetBuffer> {
  /** After this much estimated work, a task hands back the branches that it has not begun. */
  private static final int TASK_NANOS = 1_000_000;

  /** After this much it also stops within a branch, whose generators it then cannot refill. */
  private static final int MAX_TASK_NANOS = 3 * TASK_NANOS;

  /** The time that a generator takes whatever its size. */
  static final int GENERATOR_NANOS = 100;

  /** A generator, or the start of the search, from which generators branch. */
  @FunctionalInterface
  interface Parent {
    /** Builds a branch. It stays valid until the workspace builds another with as large a face. */
    MemoryGenerator branch(int branch, Workspace workspace);
  }

  /** The search from a face, whose transactions are fetched when it starts and lack its items. */
  public static DepthFirstSearch from(
      Supplier<WeightedTransactions> transactions,
      int minCount,
      int maxSize,
      ItemSet face,
      int count,
      IntPredicate isOpen,
      ProgressRange range) {
    Parent first =
        (branch, workspace) ->
            workspace.generatorFactory.first(transactions.get(), minCount, face, count, isOpen);
    return new DepthFirstSearch(first, maxSize, 0, 1, 1, range);
  }

  @Override
  public Outcome<Workspace, FacetBuffer> run(Workspace workspace) {
    FacetBuffer found = workspace.facetBuffer;
    assert found.size() == 0;
    GeneratorStack generators = new GeneratorStack(this);
    workspace.nanos = 0;
    while (generators.hasNext()
        && workspace.nanos < (generators.isWithinBranch() ? MAX_TASK_NANOS : TASK_NANOS)) {
      visitNext(generators, found, workspace);
    }
    if (generators.isWithinBranch()) {
      workspace.releaseGenerators();
    }
    long bytes = found.bytes();
    return new Outcome<>(found.drain(), bytes, generators.rest());
  }

  private void visitNext(GeneratorStack generators, FacetBuffer found, Workspace workspace) {
    Generator next = generators.next(workspace);
    if (next instanceof MemoryGenerator generator) {
      generator.extendToFacet(maxSize, workspace);
      generator.branchOutsideFacet();
      generators.pushBranches(generator);
    }
    found.add(next);
    workspace.nanos += GENERATOR_NANOS;
  }

  @Override
  public double progress() {
    return range.ofBranch(from, branches).start();
  }
}
