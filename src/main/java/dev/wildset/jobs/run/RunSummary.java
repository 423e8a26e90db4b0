package dev.wildset.jobs.run;

import dev.wildset.input.ReadSummary;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run went, if it did not fail.
 *
 * @param segmented whether the job has a result for each value of a column
 * @param reading null if the source was not read
 * @param findings one for each segment, or just one
 * @param statements how many counted support in the database
 * @param times where the time went
 * @param total the time from start to end, including what belongs to no phase
 */
public record RunSummary(
    Status status,
    boolean segmented,
    @Nullable ReadSummary reading,
    List<ResultSummary> findings,
    long statements,
    Map<Phase, Duration> times,
    Duration total) {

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
    /** Storing and publishing, as far as it did not go on during other phases. */
    WRITE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
