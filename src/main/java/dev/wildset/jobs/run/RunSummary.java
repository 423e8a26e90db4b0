package dev.wildset.jobs.run;

import dev.wildset.input.ReadSummary;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a run went, if it did not fail.
 *
 * @param segmented whether the job has a result for each value of a column
 * @param reading null if the source was not read
 * @param results one for each segment, or just one
 * @param warnings what was passed to {@link Progress#warning}; {@code reading} has milder ones
 * @param statements the number of SQL statements that the engine sent
 * @param times the time spent in each phase
 * @param total the time from start to end, including what belongs to no phase
 */
public record RunSummary(
    Status status,
    boolean segmented,
    @Nullable ReadSummary reading,
    List<ResultSummary> results,
    List<String> warnings,
    long statements,
    Map<Phase, Duration> times,
    Duration total) {

  /** The prediction for all results and the reading together, if the run was only predicted. */
  public Optional<Estimate> estimate() {
    Duration reading = total.minus(times.getOrDefault(Phase.MINE, Duration.ZERO));
    return results.stream()
        .map(ResultSummary::estimate)
        .filter(Objects::nonNull)
        .reduce(Estimate::plus)
        .map(all -> all.plus(new Estimate(0, reading.toMillis() / 1e3, 0, true)));
  }

  /** The outcome. */
  public enum Status {
    /** The job was mined. */
    SUCCEEDED,
    /** Neither the data nor the definition has changed, so the last result stands. */
    UNCHANGED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A part of a run. */
  public enum Phase {
    /** Scanning and reading the source. */
    LOAD,
    /** Finding the count for {@code --top}. */
    THRESHOLD,
    /** Finding facets and rows. */
    MINE,
    /** Finding what {@code --also} asks for. */
    ALSO,
    /** Finding and storing pairs, bundles and suggestions. */
    FINDINGS,
    /** Storing and publishing, without the writing that overlaps other phases. */
    WRITE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
