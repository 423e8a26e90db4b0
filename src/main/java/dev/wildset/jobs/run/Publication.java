package dev.wildset.jobs.run;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.wildset.core.Failures;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.StoredJob;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.publish.Run;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Confirms or replaces a job's result while its lock is held, and records a failure. */
final class Publication {
  private final RunContext context;
  private final JobLock lock;
  private final Definition definition;
  private final Catalog catalog;
  private @Nullable CompletableFuture<Run> run;
  private boolean isRedefined;

  Publication(RunContext context, JobLock lock) {
    this.context = context;
    this.lock = lock;
    definition = context.job().definition();
    catalog = context.store().get().catalog();
  }

  RunSummary bringUpToDate(boolean onlyIfChanged) {
    if (!onlyIfChanged) {
      begin();
    }
    try {
      return context.attempt(() -> confirmOrReplace(onlyIfChanged));
    } catch (RuntimeException | Error failure) {
      recordFailure(failure);
      throw failure;
    }
  }

  private RunSummary confirmOrReplace(boolean onlyIfChanged) {
    Stopwatch clock = context.clock();
    String fingerprint;
    Computation.Output output;
    try (Computation work = Computation.open(context)) {
      // Fingerprint before mining, so that the next refresh notices changes made during this run.
      boolean isEarly =
          definition.hasLastingSource() && (onlyIfChanged || !work.leavesFingerprint());
      String early = isEarly ? clock.get(Phase.LOAD, work::fingerprint) : null;
      if (onlyIfChanged && early != null && isCurrent(early)) {
        output = null;
        fingerprint = early;
      } else {
        begin();
        output = work.compute(() -> clock.get(Phase.WRITE, this::run));
        fingerprint = work.leavesFingerprint() ? work.fingerprint() : early;
      }
    }
    // This comes after the source's snapshot has ended, because dropping a partition can wait for
    // it.
    if (output == null) {
      return confirm();
    }
    context.limits().check();
    if (onlyIfChanged) {
      ShrinkCheck.check(context, currentResults(), output);
    }
    context.progress().stage("Publishing");
    int keep = context.settings().keep();
    clock.run(Phase.WRITE, () -> run().publish(definition.text(), fingerprint, keep));
    return context.succeeded(output);
  }

  /** Whether the result was confirmed under a definition that is not the one it had before. */
  boolean isRedefined() {
    return isRedefined;
  }

  private boolean isCurrent(String fingerprint) {
    StoredJob stored = catalog.definition(context.job().name()).orElse(null);
    if (stored == null || !fingerprint.equals(stored.fingerprint())) {
      return false;
    }
    isRedefined = !stored.text().equals(definition.text());
    return !isRedefined || definition.hasSameResultAs(stored.text());
  }

  private RunSummary confirm() {
    List<ResultSummary> current = currentResults();
    context.clock().run(Phase.WRITE, () -> lock.confirm(definition.text()));
    return context.unchanged(current);
  }

  private List<ResultSummary> currentResults() {
    return catalog.results().stream()
        .filter(result -> result.rootJob().equals(context.job().name()))
        .map(result -> ResultSummary.of(result, List.of()))
        .toList();
  }

  /**
   * Records the run on another thread, so that the source is read while the store cleans up and its
   * libraries load. A refresh that finds no change never calls this, and so adds nothing to {@code
   * runs}.
   */
  private void begin() {
    if (run == null) {
      run = supplyAsync(lock::begin, task -> new Thread(task, "wildset-begin").start());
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

  private static String kindOf(Throwable failure) {
    String kind =
        switch (failure instanceof WildsetException e ? e.kind() : WildsetException.Kind.FAILED) {
          case BAD_INPUT -> "The job's definition or its data is wrong.";
          case LIMIT -> "The run reached a limit on time, memory or size.";
          case BUSY -> "A database that the run needs was in use.";
          case FAILED -> "The run failed.";
        };
    return failure.getCause() instanceof SQLException cause && cause.getSQLState() != null
        ? kind + " The database's error code is " + cause.getSQLState() + "."
        : kind;
  }

  private void recordFailure(Throwable failure) {
    try {
      String message = failure instanceof WildsetException e ? e.getMessage() : failure.toString();
      run().fail(message, kindOf(failure));
    } catch (WildsetException unrecorded) {
      // The first failure is the one to report, and most likely the reason for this one.
    }
  }
}
