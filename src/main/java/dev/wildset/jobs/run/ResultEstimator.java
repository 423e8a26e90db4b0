package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.Heap;
import dev.wildset.core.facets.FacetEstimator;
import dev.wildset.core.facets.generators.TreeSampler.Size;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.sets.TransactionSample;
import dev.wildset.engine.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Predicts the result of one segment, and finds options that would make it smaller. */
final class ResultEstimator {
  /** The work of {@code --estimate}, which takes about a second in a new JVM. */
  static final long FULL_NANOS = 200_000_000;

  /** The work of trying one other threshold or size. So short a sample can be far too low. */
  private static final long TRIAL_NANOS = 20_000_000;

  /** The work of confirming what a short sample suggests. */
  private static final long CONFIRMING_NANOS = FULL_NANOS / 4;

  private static final double HUGE_BYTES = 2e9;

  /** Advice aims at this size, so that it holds even if its estimate is several times too low. */
  private static final double ADVISED_BYTES = 3e8;

  private static final int LARGEST_ADVISED_SIZE = 8;

  // Fitted to the stored results of connect, retail and chess in PostgreSQL.
  private static final int BYTES_PER_FACET = 125;
  private static final int BYTES_PER_FACET_ITEM = 8;
  private static final int BYTES_PER_OCCURRENCE = 6;
  private static final double BYTES_STORED_PER_SECOND = 3e7;

  /** Converts the search's estimate of its work, in nanoseconds, to real seconds on one thread. */
  private static final double SECONDS_PER_NANO = 3e-9;

  private final TransactionSample sample;
  private final int transactions;
  private final int minCount;
  private final Scope scope;
  private final int threads;
  private final Budget budget;
  private final double nameLength;
  private final FacetEstimator facets;

  private ResultEstimator(
      TransactionSample sample,
      Transactions data,
      int minCount,
      Scope scope,
      RunContext context,
      Budget budget) {
    this.sample = sample;
    this.minCount = minCount;
    this.scope = scope;
    transactions = data.size();
    threads = Math.min(context.settings().threads(), Runtime.getRuntime().availableProcessors());
    this.budget = budget;
    nameLength = data.names(minCount).stream().mapToInt(String::length).average().orElse(0);
    facets = new FacetEstimator(sample.sets(), sample.scaled(minCount), scope, budget);
  }

  /** An estimator, if the engine can give a good enough sample of this many occurrences. */
  static Optional<ResultEstimator> within(
      long occurrences,
      Transactions data,
      int minCount,
      Scope scope,
      RunContext context,
      Budget budget) {
    return data.pieces(minCount)
        .flatMap(pieces -> TransactionSample.draw(pieces, minCount, occurrences))
        .map(sample -> new ResultEstimator(sample, data, minCount, scope, context, budget));
  }

  /** The estimator for {@code --estimate}, or else the reason why there can be none. */
  @SuppressWarnings("UnnecessaryMethodReference") // It hides the progress of samples from the run.
  static ResultEstimator of(Transactions data, int minCount, Scope scope, RunContext context) {
    Optional<Iterable<SetFamily>> pieces = data.pieces(minCount);
    if (pieces.isEmpty() && data.reason(minCount).isEmpty()) {
      throw badInput(
          "--estimate samples the transactions, but --engine %s keeps them out of this program."
              + " Estimate with --engine auto: the facets and the space are the same.",
          data.engine(minCount));
    }
    return within(
            Math.min(Heap.share(24), 1 << 30),
            data,
            minCount,
            scope,
            context,
            context.limits()::check)
        .orElseThrow(
            () ->
                limit(
                    "--estimate needs more of the transactions than fit in a heap of %,d MB. Give"
                        + " Java more, as with JAVA_OPTS=-Xmx%dm.",
                    Heap.megabytes(), 4 * Heap.megabytes()));
  }

  /** The estimate after this much work in all. Its time leaves out the reading. */
  Estimate estimate(long nanos) {
    Size size = facets.estimate(nanos);
    double bytes = bytes(size) + (double) BYTES_PER_OCCURRENCE * sample.occurrences();
    double seconds = SECONDS_PER_NANO * size.nanos() / sample.share() / threads;
    return new Estimate(
        size.facets(),
        seconds + bytes / BYTES_STORED_PER_SECOND,
        bytes,
        size.isExact() && sample.share() == 1);
  }

  /**
   * Whether the facets alone will take gigabytes. If a short sample suggests that, a longer one
   * decides.
   */
  boolean isHuge(long nanos) {
    return bytes(facets.estimate(nanos)) >= HUGE_BYTES / 3
        && bytes(facets.estimate(Math.max(nanos, CONFIRMING_NANOS))) >= HUGE_BYTES;
  }

  /** A sentence that names a threshold, and perhaps a size, with a far smaller result. */
  String advice() {
    List<String> options = new ArrayList<>();
    options.add("--min-count " + smallEnoughCount());
    int smallest = Math.max(2, scope.containing().size() + 1);
    int size = smallest;
    while (size <= LARGEST_ADVISED_SIZE
        && size < scope.maxSize()
        && isSmallEnough(minCount, size, TRIAL_NANOS)) {
      size++;
    }
    while (size > smallest && !isSmallEnough(minCount, size - 1, CONFIRMING_NANOS)) {
      size--;
    }
    if (size > smallest) {
      options.add("--max-size " + (size - 1));
    }
    return String.join(" or ", options) + " would keep the facets under a gigabyte.";
  }

  /**
   * Doubles the threshold until the result seems small enough, halves the gap three times, and then
   * raises it until a longer sample agrees.
   */
  private int smallEnoughCount() {
    int low = minCount;
    int high = minCount;
    do {
      low = high;
      high = (int) Math.min(2L * high, transactions);
    } while (high < transactions && !isSmallEnough(high, scope.maxSize(), TRIAL_NANOS));
    for (int step = 0; step < 3 && high - low > 1; step++) {
      int middle = low + (high - low) / 2;
      if (isSmallEnough(middle, scope.maxSize(), TRIAL_NANOS)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    while (high < transactions && !isSmallEnough(high, scope.maxSize(), CONFIRMING_NANOS)) {
      high += Math.min(high / 8 + 1, transactions - high);
    }
    return high;
  }

  private boolean isSmallEnough(int count, int maxSize, long nanos) {
    Scope other = new Scope(scope.containing(), maxSize);
    FacetEstimator trial = new FacetEstimator(sample.sets(), sample.scaled(count), other, budget);
    return bytes(trial.estimate(nanos)) <= ADVISED_BYTES;
  }

  private double bytes(Size size) {
    return BYTES_PER_FACET * size.facets()
        + (BYTES_PER_FACET_ITEM + nameLength) * size.facetItems();
  }
}
