package dev.wildset.jobs;

import dev.wildset.error.WildsetException;
import dev.wildset.jobs.Summary.Phase;
import dev.wildset.store.Catalog;
import dev.wildset.store.JobLock;
import dev.wildset.store.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens while a job's lock is held: its result is confirmed, replaced, or left alone. */
final class Publication {
  private final Attempt attempt;
  private final JobLock lock;
  private final Definition definition;
  private final Catalog catalog;
  private @Nullable Run run;

  Publication(Attempt attempt, JobLock lock) {
    this.attempt = attempt;
    this.lock = lock;
    definition = attempt.job().definition();
    catalog = attempt.store().get().catalog();
  }

  Summary bringUpToDate(boolean onlyIfChanged) {
    if (!onlyIfChanged) {
      run();
    }
    try {
      return attempt.guard().watch(() -> confirmOrReplace(onlyIfChanged));
    } catch (RuntimeException failure) {
      record(failure);
      throw failure;
    }
  }

  private Summary confirmOrReplace(boolean onlyIfChanged) {
    Stopwatch clock = attempt.clock();
    String fingerprint;
    Work.Done done;
    try (Work work = Work.open(attempt)) {
      // Taken first: data that changes during the run then differs at the next refresh.
      fingerprint = definition.hasLastingSource() ? clock.get(Phase.LOAD, work::fingerprint) : null;
      if (onlyIfChanged && fingerprint != null && isCurrent(fingerprint)) {
        return confirm();
      }
      done = work.compute(run());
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

  private Summary confirm() {
    List<Findings> standing =
        catalog.results().stream()
            .filter(result -> result.rootJob().equals(attempt.job().name()))
            .map(result -> Findings.of(result, List.of()))
            .toList();
    attempt.clock().run(Phase.WRITE, lock::confirm);
    return attempt.unchanged(standing);
  }

  /** Begun on demand, so that a refresh that finds no change adds nothing to {@code runs}. */
  private Run run() {
    if (run == null) {
      run = attempt.clock().get(Phase.WRITE, lock::begin);
    }
    return run;
  }

  private void record(RuntimeException failure) {
    try {
      run().fail(failure instanceof WildsetException ? failure.getMessage() : failure.toString());
    } catch (WildsetException unrecorded) {
      failure.addSuppressed(unrecorded);
    }
  }
}
