package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.engine.choice.Engines;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.options.Option;
import dev.wildset.store.Store;
import dev.wildset.store.publish.JobLock;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    RunContext context =
        new RunContext(job, store, limits(job, cancellation), progress, new Stopwatch());
    return context.attempt(() -> computeOnly(context));
  }

  /** Mines the job, and replaces its definition and its result, unless it asks for an estimate. */
  public RunSummary publish(Job job) {
    if (job.settings().estimates()) {
      return dryRun(job);
    }
    Source source = job.definition().source();
    Path file =
        source != null && job.definition().hasLastingSource()
            ? source.get(Option.FILE).map(Path::of).orElse(null)
            : null;
    return underLock(job.name(), () -> job, false, file);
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
    return store.get().database().retrying(() -> underLock(name, job, true, null));
  }

  /** Runs the job under its lock. {@code earlyFile} is read while the lock is being taken. */
  private RunSummary underLock(
      String name, Supplier<Job> job, boolean onlyIfChanged, @Nullable Path earlyFile) {
    Stopwatch clock = new Stopwatch();
    cancellation.check();
    progress.stage("Connecting");
    Publication publication;
    RunSummary summary;
    PendingLock lock = clock.get(Phase.WRITE, () -> new PendingLock(() -> lock(name), earlyFile));
    try (lock) {
      publication = new Publication(start(job.get(), clock, lock), lock);
      summary = publication.bringUpToDate(onlyIfChanged);
    } catch (WildsetException e) {
      if (lock.hasFileChanged()) {
        return underLock(name, job, onlyIfChanged, null);
      }
      throw e;
    }
    publication.writeReports(summary);
    return summary;
  }

  private JobLock lock(String name) {
    JobLock lock = store.get().lock(name);
    try {
      Engines.cleanUp(store.get());
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * A run that waits for the lock before it uses the store, and stops if the lock is refused. The
   * wait, which may be for an upgrade, does not count towards {@code --max-seconds}.
   */
  private RunContext start(Job job, Stopwatch clock, PendingLock lock) {
    Budget stop =
        () -> {
          cancellation.check();
          lock.check();
        };
    RunLimits limits = limits(job, stop);
    Supplier<Store> onceLocked =
        () -> {
          limits.waitFor(lock::get);
          return store.get();
        };
    return new RunContext(job, onceLocked, limits, progress, clock);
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

  /** Begins the run's limits, once it is known that the job can be carried out. */
  private RunLimits limits(Job job, Budget stop) {
    OutputFiles.checkWritable(job.settings());
    Engines.checkInstalled(job.settings().engine());
    return new RunLimits(job.settings(), stop, progress);
  }
}
