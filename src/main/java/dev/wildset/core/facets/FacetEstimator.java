package dev.wildset.core.facets;

import dev.wildset.core.Budget;
import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.facets.generators.TreeSampler;
import dev.wildset.core.facets.generators.TreeSampler.Size;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.Sieve;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Predicts the size of a {@link MemorySearch}, whichever of its methods that would choose. */
public final class FacetEstimator {
  /** With this many generators for each facet, a sample meets too few facets. */
  private static final int WIDE_RATIO = 64;

  private static final int NANOS_PER_WIDE_STEP = 2;

  private final SetFamily holders;
  private final int minCount;
  private final Scope scope;
  private final Budget budget;
  private @Nullable TreeSampler sampler;

  public FacetEstimator(SetFamily transactions, int minCount, Scope scope, Budget budget) {
    holders = transactions.holding(scope.containing());
    this.minCount = minCount;
    this.scope = scope;
    this.budget = budget;
  }

  /** The estimate after about this much work in all, so a later call goes on from this one. */
  public Size estimate(long nanos) {
    if (holders.size() < minCount) {
      return new Size(0, 0, 0, 0, true);
    }
    if (minCount == 1 && holders.longest() <= scope.room()) {
      int[] maximal = Sieve.maximal(holders, budget);
      return exact(
          Arrays.stream(maximal).mapToObj(holders::get).distinct().mapToInt(ItemSet::size));
    }
    if (sampler == null) {
      sampler = new TreeSampler(holders, minCount, scope, budget);
    }
    Size size = sampler.sample(nanos);
    if (size.isExact() || size.generators() < WIDE_RATIO * size.facets()) {
      return size;
    }
    return WideSearch.within(nanos / NANOS_PER_WIDE_STEP, holders, minCount, scope.room(), budget)
        .map(facets -> exact(facets.stream().map(Face::items).mapToInt(ItemSet::size)))
        .orElse(size);
  }

  private static Size exact(IntStream facetSizes) {
    var sizes = facetSizes.summaryStatistics();
    return new Size(sizes.getCount(), sizes.getSum(), sizes.getCount(), 0, true);
  }
}
