package dev.wildset.jobs.run;

import dev.wildset.core.Failures;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.publish.Run;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** What happens while a job's lock is held: its result is confirmed, replaced, or left alone. */
final class Publication {
  private final RunContext attempt;
  private final JobLock lock;
  private final Definition definition;
  private final Catalog catalog;
  private @Nullable CompletableFuture<Run> run;

  Publication(RunContext attempt, JobLock lock) {
    this.attempt = attempt;
    this.lock = lock;
    definition = attempt.job().definition();
    catalog = attempt.store().get().catalog();
  }

  RunSummary bringUpToDate(boolean onlyIfChanged) {
    if (!onlyIfChanged) {
      begin();
    }
    try {
      return attempt.guard().watch(() -> confirmOrReplace(onlyIfChanged));
    } catch (RuntimeException | Error failure) {
      record(failure);
      throw failure;
    }
  }

  private RunSummary confirmOrReplace(boolean onlyIfChanged) {
    Stopwatch clock = attempt.clock();
    String fingerprint;
    JobWork.Done done;
    try (JobWork work = JobWork.open(attempt)) {
      // Taken first: data that changes during the run then differs at the next refresh.
      fingerprint = definition.hasLastingSource() ? clock.get(Phase.LOAD, work::fingerprint) : null;
      if (onlyIfChanged && fingerprint != null && isCurrent(fingerprint)) {
        return confirm();
      }
      begin();
      done = work.compute(() -> clock.get(Phase.WRITE, this::run));
    }
    attempt.guard().check();
    attempt.progress().stage("Publishing");
    int keep = attempt.settings().keep();
    clock.run(Phase.WRITE, () -> run().publish(definition.text(), fingerprint, keep));
    return attempt.succeeded(done);
  }

  private boolean isCurrent(String fingerprint) {
    return catalog
        .definition(attempt.job().name())
        .filter(stored -> stored.text().equals(definition.text()))
        .filter(stored -> fingerprint.equals(stored.fingerprint()))
        .isPresent();
  }

  private RunSummary confirm() {
    List<ResultSummary> standing =
        catalog.results().stream()
            .filter(result -> result.rootJob().equals(attempt.job().name()))
            .map(result -> ResultSummary.of(result, List.of()))
            .toList();
    attempt.clock().run(Phase.WRITE, lock::confirm);
    return attempt.unchanged(standing);
  }

  /**
   * Records the run on another thread, so that the source is read while the store cleans up and its
   * libraries load. A refresh that finds no change never does, and adds nothing to {@code runs}.
   */
  private void begin() {
    if (run == null) {
      run =
          CompletableFuture.supplyAsync(
              lock::begin, task -> new Thread(task, "wildset-begin").start());
    }
  }

  private Run run() {
    begin();
    try {
      return Objects.requireNonNull(run).join();
    } catch (CompletionException e) {
      Failures.throwIfUnchecked(e.getCause());
      throw e;
    }
  }

  private void record(Throwable failure) {
    try {
      run()
          .fail(
              failure instanceof WildsetException known ? known.getMessage() : failure.toString());
    } catch (WildsetException unrecorded) {
      // The first failure is the one to report, and most likely the reason for this one.
    }
  }
}
