package dev.wildset.jobs.run;

import dev.wildset.core.Heap;
import dev.wildset.core.sets.Scope;
import dev.wildset.engine.Transactions;
import dev.wildset.error.WildsetException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a search while it runs, for the progress bar and for the warning of a huge result. It
 * does nothing in a short search, and takes a few percent of a long one. It belongs to the thread
 * that made it, which must be the one that receives the facets.
 */
final class SearchForecast {
  /** In a new JVM the first look takes up to half a second, which a short run should not pay. */
  private static final long FIRST_LOOK_NANOS = 3_000_000_000L;

  /** The sample of the search may take the time so far divided by this. */
  private static final int WORK_DIVISOR = 100;

  /** The sample of the transactions may have the time so far divided by this many occurrences. */
  private static final int NANOS_PER_OCCURRENCE = 600;

  private static final long NEVER = Long.MAX_VALUE;

  private final RunContext context;
  private final String job;
  private final Transactions data;
  private final int minCount;
  private final Scope scope;
  private final Thread owner = Thread.currentThread();
  private final long started = System.nanoTime();
  private volatile long nextLook = FIRST_LOOK_NANOS;
  private volatile @Nullable ResultEstimator estimator;
  private volatile double expectedFacets;
  private volatile boolean hasEnded;
  private double shown;

  SearchForecast(RunContext context, String job, Transactions data, int minCount, Scope scope) {
    this.context = context;
    this.job = job;
    this.data = data;
    this.minCount = minCount;
    this.scope = scope;
  }

  /**
   * The share of the search that is done. It never falls, and stays below 1.
   *
   * @param guess the search's own guess from its place in the tree, which is used until there is an
   *     estimate
   */
  double fraction(double guess, long facets) {
    if (!owner.equals(Thread.currentThread())) {
      return guess;
    }
    long elapsed = System.nanoTime() - started;
    if (elapsed >= nextLook) {
      look(elapsed);
    }
    if (expectedFacets == 0) {
      return guess;
    }
    shown = Math.max(shown, Math.min(0.99, facets / expectedFacets));
    return shown;
  }

  /** Stops the estimate that is under way. */
  void end() {
    hasEnded = true;
  }

  private void look(long elapsed) {
    nextLook = 2 * elapsed;
    long occurrences = Math.min(Heap.share(64), elapsed / NANOS_PER_OCCURRENCE);
    if (estimator == null) {
      estimator =
          ResultEstimator.within(occurrences, data, minCount, scope, context, this::check)
              .orElse(null);
    }
    ResultEstimator sample = estimator;
    if (sample == null) {
      return;
    }
    long work = Math.min(ResultEstimator.FULL_NANOS, elapsed / WORK_DIVISOR);
    nextLook = NEVER;
    if (context.settings().threads() == 1) {
      estimate(sample, work, 2 * elapsed);
    } else {
      // All threads of the search would soon wait for the one that receives the facets.
      Thread thread = new Thread(() -> estimate(sample, work, 2 * elapsed), "wildset-forecast");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void estimate(ResultEstimator sample, long work, long lookAgainAt) {
    try {
      boolean isHuge = sample.isHuge(work);
      Estimate estimate = sample.estimate(work);
      expectedFacets = estimate.facets();
      if (isHuge) {
        String about = context.job().definition().isGrouped() ? job : "This run";
        String warning =
            about + " is heading for " + estimate.describe() + ", and perhaps far more. ";
        context.limits().warn(warning + sample.advice());
      } else if (!estimate.isExact() && work < ResultEstimator.FULL_NANOS) {
        nextLook = lookAgainAt;
        return;
      }
    } catch (CancellationException | WildsetException | OutOfMemoryError e) {
      // The search has ended, or meets the same limit itself. It does not need a forecast.
    }
    estimator = null;
  }

  private void check() {
    if (hasEnded) {
      throw new CancellationException();
    }
    context.limits().check();
  }
}
