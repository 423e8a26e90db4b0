package dev.wildset.store.catalog;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job's current result: a row of the jobs view.
 *
 * @param confirmedAt when it was last known to match its source
 * @param source what was read, and how
 * @param transactions null, as is {@code minCount}, if the facets were given and not mined
 * @param containing items that all its itemsets hold
 * @param folds whether it was mined with {@code --fold}
 * @param maxSize the most items that its itemsets may have, or {@code Scope.ANY_SIZE}
 * @param findingsNote what is missing from its pairs, bundles and suggestions, and why
 */
public record JobResult(
    String job,
    int runId,
    Instant finishedAt,
    Instant confirmedAt,
    String engine,
    @Nullable String source,
    @Nullable Integer transactions,
    @Nullable Integer minCount,
    List<String> containing,
    boolean folds,
    int maxSize,
    long facets,
    long compressedRows,
    BigInteger itemsets,
    @Nullable String findingsNote) {
  /** The job that was run for a result: {@code shops} for the segment {@code shops/harbour}. */
  public static String rootOf(String result) {
    return result.split("/", 2)[0];
  }

  public String rootJob() {
    return rootOf(job);
  }
}
