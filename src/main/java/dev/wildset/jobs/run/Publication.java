package dev.wildset.jobs.run;

import dev.wildset.core.Failures;
import dev.wildset.error.WildsetException;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.StoredJob;
import dev.wildset.store.publish.JobLock;
import dev.wildset.store.publish.Run;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Confirms or replaces a job's result while its lock is held, and records a failure. */
final class Publication {
  private final RunContext context;
  private final PendingLock lock;
  private final Definition definition;
  private @Nullable CompletableFuture<Run> run;

  /** Whether the result was confirmed under a definition that is not the one it had before. */
  private boolean isRedefined;

  Publication(RunContext context, PendingLock lock) {
    this.context = context;
    this.lock = lock;
    definition = context.job().definition();
  }

  RunSummary bringUpToDate(boolean onlyIfChanged) {
    if (onlyIfChanged) {
      warnOfStore();
    } else {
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

  /** Writes the reports that are due. Call it once the lock is given up. */
  void writeReports(RunSummary summary) {
    OutputFiles.writeReports(context, summary, isRedefined);
  }

  private boolean isCurrent(String fingerprint) {
    StoredJob stored =
        context.store().get().catalog().definition(context.job().name()).orElse(null);
    if (stored == null || !fingerprint.equals(stored.fingerprint())) {
      return false;
    }
    isRedefined = !stored.text().equals(definition.text());
    return !isRedefined || definition.hasSameResultAs(stored.text());
  }

  private RunSummary confirm() {
    List<ResultSummary> current = currentResults();
    context.clock().run(Phase.WRITE, () -> lock.get().confirm(definition.text()));
    return context.unchanged(current);
  }

  private List<ResultSummary> currentResults() {
    return context.store().get().catalog().results().stream()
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
      run =
          PendingLock.onNewThread(
              () -> {
                JobLock held = lock.get();
                warnOfStore();
                return held.begin();
              });
    }
  }

  private void warnOfStore() {
    Store store = context.store().get();
    store.database().warnings().forEach(context.limits()::warn);
    store.ownerWarning().ifPresent(context.limits()::warn);
  }

  private Run run() {
    begin();
    context.limits().waitFor(lock::get);
    return Failures.join(Objects.requireNonNull(run));
  }

  /** What readers see of a failure. Its own message may quote the source. */
  private static String messageForReaders(Throwable failure) {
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
      run().fail(message, messageForReaders(failure));
    } catch (WildsetException unrecorded) {
      // The first failure is the one to report, and most likely the reason for this one.
    }
  }
}
