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
    Job job, Supplier<Store> store, RunLimits guard, Progress progress, Stopwatch clock) {
  Settings settings() {
    return job.settings();
  }

  OrderLines open(Source source) {
    return SourceOpener.open(source, job.standardInput(), () -> sourceDatabase().connect(), guard);
  }

  RunSummary succeeded(JobWork.Done done) {
    return summary(Status.SUCCEEDED, done.reading(), done.findings(), done.statements());
  }

  RunSummary unchanged(List<ResultSummary> standing) {
    return summary(Status.UNCHANGED, null, standing, 0);
  }

  private RunSummary summary(
      Status status, @Nullable ReadSummary reading, List<ResultSummary> findings, long statements) {
    boolean segmented = job.definition().isGrouped();
    return new RunSummary(
        status, segmented, reading, findings, statements, clock.times(), clock.total());
  }

  private Database sourceDatabase() {
    Database other = job.sourceDatabase();
    return other == null ? store.get().database() : other.withNotices(progress::notice);
  }
}
