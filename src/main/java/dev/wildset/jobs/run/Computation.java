package dev.wildset.jobs.run;

import dev.wildset.input.ReadSummary;
import dev.wildset.jobs.options.Definition;
import dev.wildset.store.publish.Run;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The computing part of a job, on a source that is open. */
interface Computation extends AutoCloseable {
  /**
   * How the source was read, what was found, and how many SQL statements the engine sent.
   *
   * @param hasItems whether the source holds any item at all
   */
  record Output(
      ReadSummary reading, boolean hasItems, List<ResultSummary> results, long statements) {}

  static Computation open(RunContext context) {
    context.progress().stage("Reading");
    boolean mines = context.job().definition().kind() == Definition.Kind.MINE;
    Supplier<Computation> opening =
        () -> mines ? new SourceMiner(context) : new FacetCompressor(context);
    return context.clock().get(RunSummary.Phase.LOAD, opening);
  }

  /** A text that changes whenever the data does. Only for a source that can be read again. */
  String fingerprint();

  /** Whether {@link #compute} leaves the fingerprint of what it read, which saves a scan. */
  default boolean leavesFingerprint() {
    return false;
  }

  /**
   * Computes all results. It asks for the run only after the source has been read.
   *
   * @param run receives the results; null in a dry run
   */
  Output compute(@Nullable Supplier<Run> run);

  @Override
  void close();
}
