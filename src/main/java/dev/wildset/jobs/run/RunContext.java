package dev.wildset.jobs.run;

import dev.wildset.db.Database;
import dev.wildset.db.SourceConflict;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary.Status;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.publish.Run;
import dev.wildset.store.write.ResultWriter;
import java.util.List;
import java.util.Optional;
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

  /** Does the run's work within its limits, and again if it has to yield to another session. */
  <T> T attempt(Supplier<T> work) {
    return limits.explainingFullHeap(() -> SourceConflict.restarting(progress::notice, work));
  }

  OrderLines open(Source source) {
    return SourceOpener.open(source, job.standardInput(), () -> sourceDatabase().connect(), limits);
  }

  /** Begins the stored result of this name, unless this is a dry run. */
  Optional<ResultWriter> writer(@Nullable Supplier<Run> run, String name) {
    if (run == null) {
      return Optional.empty();
    }
    Source source = job.definition().source();
    ResultWriter writer = run.get().result(name);
    writer.folds(source != null && ItemFilter.of(source).folds());
    if (settings().has(Option.MAX_SIZE)) {
      writer.maxSize(settings().maxSize());
    }
    return Optional.of(writer);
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

  Database sourceDatabase() {
    Database other = job.sourceDatabase();
    Database source = other == null ? store.get().database() : other.withNotices(progress::notice);
    return source.withWarnings(limits::warn);
  }
}
