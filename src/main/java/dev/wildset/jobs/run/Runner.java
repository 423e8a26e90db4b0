package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.engine.choice.Engines;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.store.Store;
import dev.wildset.store.publish.JobLock;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs jobs, from the source to the published result. A run that fails before it is published has
 * changed nothing that a reader sees, except for its own line in {@code runs}.
 *
 * @param store where results go; not called by a dry run on a file
 * @param cancellation ends a run by throwing
 */
public record Runner(Supplier<Store> store, Budget cancellation, Progress progress) {
  /** Does all the computing and stores nothing. */
  public RunSummary dryRun(Job job) {
    RunContext context = start(job, new Stopwatch());
    return context.attempt(() -> computeOnly(context));
  }

  /** Mines the job, and replaces its definition and its result, unless it asks for an estimate. */
  public RunSummary publish(Job job) {
    return job.settings().estimates() ? dryRun(job) : underLock(job.name(), () -> job, false);
  }

  /** As {@link #publish}, unless the stored result has the same definition and data. */
  public RunSummary refresh(Job job) {
    return job.settings().estimates() ? dryRun(job) : retrying(job.name(), () -> job);
  }

  /** Refreshes a job by its stored definition, with passwords from the environment. */
  public RunSummary refresh(String name, Map<String, String> environment, Settings overrides) {
    // Read under the lock, or a job that was just dropped or redefined would come back.
    return retrying(name, () -> stored(name, environment).with(overrides));
  }

  private static RunSummary computeOnly(RunContext context) {
    try (Computation work = Computation.open(context)) {
      return context.succeeded(work.compute(null));
    }
  }

  /** A refresh runs unattended, so it starts again if its connection is lost. */
  private RunSummary retrying(String name, Supplier<Job> job) {
    return store.get().database().retrying(() -> underLock(name, job, true));
  }

  private RunSummary underLock(String name, Supplier<Job> job, boolean onlyIfChanged) {
    Stopwatch clock = new Stopwatch();
    cancellation.check();
    progress.stage("Connecting");
    RunContext context;
    Publication publication;
    RunSummary summary;
    // The lock comes before the snapshot, or older data could replace a newer run's result.
    try (JobLock lock = clock.get(Phase.WRITE, () -> store.get().lock(name))) {
      Engines.cleanUp(store.get());
      context = start(job.get(), clock);
      store.get().database().warnings().forEach(context.limits()::warn);
      store.get().ownerWarning().ifPresent(context.limits()::warn);
      publication = new Publication(context, lock);
      summary = publication.bringUpToDate(onlyIfChanged);
    }
    OutputFiles.writeReports(context, summary, publication.isRedefined());
    return summary;
  }

  private Job stored(String name, Map<String, String> environment) {
    var stored = store.get().catalog().definition(name);
    Definition definition =
        Definition.parse(stored.orElseThrow(() -> badInput("It has just been dropped.")).text());
    if (!definition.isRepeatable()) {
      throw badInput(
          "Its data came from standard input or from a program, and cannot be read again. Mine it"
              + " from a file or a table.");
    }
    return Job.of(name, definition, environment).stored();
  }

  private RunContext start(Job job, Stopwatch clock) {
    OutputFiles.checkWritable(job.settings());
    Engines.checkInstalled(job.settings().engine());
    RunLimits limits = new RunLimits(job.settings(), cancellation, progress);
    return new RunContext(job, store, limits, progress, clock);
  }
}
