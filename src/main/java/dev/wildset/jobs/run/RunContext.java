package dev.wildset.jobs.run;

import dev.wildset.db.Database;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary.Status;
import dev.wildset.store.Store;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one run share.
 *
 * @param store called only by steps that need the result database
 */
record RunContext(
    Job job, Supplier<Store> store, RunLimits limits, Progress progress, Stopwatch clock) {
  Settings settings() {
    return job.settings();
  }

  OrderLines open(Source source) {
    return SourceOpener.open(source, job.standardInput(), () -> sourceDatabase().connect(), limits);
  }

  RunSummary succeeded(Computation.Output output) {
    return summary(Status.SUCCEEDED, output.reading(), output.results(), output.statements());
  }

  RunSummary unchanged(List<ResultSummary> current) {
    return summary(Status.UNCHANGED, null, current, 0);
  }

  private RunSummary summary(
      Status status, @Nullable ReadSummary reading, List<ResultSummary> results, long statements) {
    boolean segmented = job.definition().isGrouped();
    return new RunSummary(
        status,
        segmented,
        reading,
        results,
        limits.warnings(),
        statements,
        clock.times(),
        clock.total());
  }

  private Database sourceDatabase() {
    Database other = job.sourceDatabase();
    return other == null ? store.get().database() : other.withNotices(progress::notice);
  }
}
