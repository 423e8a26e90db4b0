package dev.wildset.core.facets.generators;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.WeightedTransactions;
import java.util.SplittableRandom;

/**
 * Estimates the size of a {@link DepthFirstSearch} from a sample of its tree (Knuth 1975). A branch
 * that is entered with probability p stands for 1 / p branches.
 *
 * <p>Subtrees differ in size by many powers of ten, so a branch's probability follows the size that
 * its {@link Strata stratum} predicts. The sample is drawn in growing rounds, each of which learns
 * from those before. Work is counted and never timed, so the estimate is the same every time.
 */
public final class TreeSampler {
  private static final int FIRST_PATHS = 8;
  private static final long FIRST_ROUND_NANOS = 500_000;
  private static final double GROWTH = 2;
  private static final int BRANCH_NANOS = 4;

  private final Workspace workspace = new Workspace();
  private final SplittableRandom random = new SplittableRandom(1);
  private final Strata strata = new Strata();
  private final MemoryGenerator root;
  private final int maxSize;
  private final Budget budget;
  private final long rootNanos;

  /** The mean of the rounds so far, each weighted by its work. */
  private Size mean = new Size(0, 0, 0, 0, false);

  private long spentNanos;
  private double paths = FIRST_PATHS;

  /** In this round, about how many generators of the whole tree one sampled path stands for. */
  private double pathWorth;

  /** A round that outruns its plan doubles {@link #pathWorth} at this much work, and so ends. */
  private long thinsAt;

  private long thinningStep;
  private boolean skipsBranches;
  private double facets;
  private double facetItems;
  private double nanos;

  /**
   * The size of a search.
   *
   * @param facetItems the sum of the sizes of the facets
   * @param nanos the work, as the search itself reckons it
   * @param isExact whether the whole search was done
   */
  public record Size(
      double facets, double facetItems, double generators, double nanos, boolean isExact) {
    /** The size that lies this share of the way to another. */
    Size towards(Size other, double share) {
      return new Size(
          facets + share * (other.facets - facets),
          facetItems + share * (other.facetItems - facetItems),
          generators + share * (other.generators - generators),
          nanos + share * (other.nanos - nanos),
          other.isExact);
    }
  }

  /** Takes the transactions that hold the scope's items, without those; at least the count. */
  public TreeSampler(SetFamily holders, int minCount, Scope scope, Budget budget) {
    this.maxSize = scope.maxSize();
    this.budget = budget;
    root =
        workspace.generatorFactory.first(
            WeightedTransactions.unweighted(holders),
            minCount,
            scope.containing(),
            holders.size(),
            item -> true);
    root.extendToFacet(maxSize, workspace);
    root.branchOutsideFacet();
    rootNanos = workspace.nanos;
  }

  /** Goes on sampling until about this much work has been done in all. */
  public Size sample(long totalNanos) {
    while (!mean.isExact() && (spentNanos == 0 || spentNanos < totalNanos * 0.8)) {
      long planned = Math.max(FIRST_ROUND_NANOS, Math.min(spentNanos, totalNanos - spentNanos));
      Size round = round(planned);
      long work = workspace.nanos + 1;
      spentNanos += work;
      mean = mean.towards(round, round.isExact() ? 1 : (double) work / spentNanos);
      double next = Math.min(spentNanos, Math.max(work, totalNanos - spentNanos));
      paths = Math.max(FIRST_PATHS, paths * Math.min(2 * GROWTH, next / work));
    }
    return mean;
  }

  private Size round(long plannedNanos) {
    strata.predict();
    double predicted = 0;
    for (int branch = 0; branch < root.branches; branch++) {
      predicted += strata.size(Strata.of(root, branch));
    }
    pathWorth = Math.max(predicted, mean.generators()) / paths;
    double firstWorth = pathWorth;
    workspace.nanos = 0;
    thinsAt = Math.max(2 * plannedNanos, (long) (2 * paths * rootNanos / (root.branches + 1.0)));
    thinningStep = thinsAt / 16;
    skipsBranches = false;
    facets = 0;
    facetItems = 0;
    nanos = rootNanos;
    double generators = visit(root, 1);
    paths *= pathWorth > firstWorth ? 1 / GROWTH : 1;
    return new Size(facets, facetItems, generators, nanos, !skipsBranches);
  }

  /** Counts a generator that stands for this many, and estimates the size of its subtree. */
  private double visit(Generator generator, double weight) {
    if (!generator.addsClosedItem) {
      facets += weight;
      facetItems += weight * (generator.faceSize + generator.addedSize);
    }
    if (!(generator instanceof MemoryGenerator parent) || parent.branches == 0) {
      return 1;
    }
    budget.check();
    workspace.nanos += (long) BRANCH_NANOS * parent.branches;
    double size = 1;
    // Systematic sampling: a branch is entered whenever the probabilities add up to another 1.
    double due = random.nextDouble();
    for (int branch = 0; branch < parent.branches; branch++) {
      int stratum = Strata.of(parent, branch);
      double probability = Math.min(1, weight * strata.size(stratum) / pathWorth);
      skipsBranches |= probability < 1;
      due += probability;
      if (due >= 1) {
        due -= 1;
        double childWeight = weight / probability;
        double below = visit(build(parent, branch, childWeight), childWeight);
        strata.add(stratum, below, childWeight / pathWorth);
        size += below / probability;
      }
    }
    return size;
  }

  private Generator build(MemoryGenerator parent, int branch, double weight) {
    long before = workspace.nanos;
    Generator built = workspace.leaf;
    if (!parent.fillsLeaf(branch, maxSize, workspace)) {
      MemoryGenerator child = parent.branch(branch, workspace);
      child.extendToFacet(maxSize, workspace);
      child.branchOutsideFacet();
      built = child;
    }
    workspace.nanos += DepthFirstSearch.GENERATOR_NANOS;
    nanos += weight * (workspace.nanos - before);
    if (workspace.nanos > thinsAt) {
      pathWorth *= 2;
      thinsAt = workspace.nanos + thinningStep;
    }
    return built;
  }
}
