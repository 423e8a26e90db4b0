package dev.wildset.jobs;

import dev.wildset.input.OrderLines;
import dev.wildset.input.Reading;
import dev.wildset.input.Source;
import dev.wildset.input.open.Sources;
import dev.wildset.jobs.Summary.Status;
import dev.wildset.store.Database;
import dev.wildset.store.Store;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one run share.
 *
 * @param store called only by steps that need the result database
 */
record Attempt(Job job, Supplier<Store> store, Guard guard, Progress progress, Stopwatch clock) {
  Settings settings() {
    return job.settings();
  }

  OrderLines open(Source source) {
    return Sources.open(source, job.standardInput(), () -> sourceDatabase().connect(), guard);
  }

  Summary succeeded(Work.Done done) {
    return summary(Status.SUCCEEDED, done.reading(), done.findings(), done.statements());
  }

  Summary unchanged(List<Findings> standing) {
    return summary(Status.UNCHANGED, null, standing, 0);
  }

  private Summary summary(
      Status status, @Nullable Reading reading, List<Findings> findings, long statements) {
    boolean segmented = job.definition().isGrouped();
    return new Summary(
        status, segmented, reading, findings, statements, clock.times(), clock.total());
  }

  private Database sourceDatabase() {
    Database other = job.sourceDatabase();
    return other == null ? store.get().database() : other.withNotices(progress::notice);
  }
}
