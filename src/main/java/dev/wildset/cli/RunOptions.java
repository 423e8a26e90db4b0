package dev.wildset.cli;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.jobs.run.Runner;
import dev.wildset.store.publish.JobLock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code mine} and {@code compress} share: these flags, and the run that they ask for. */
final class RunOptions {
  @Option(
      names = "--name",
      paramLabel = "JOB",
      description = "The job's name. An existing job of that name is replaced.")
  private @Nullable String name;

  @Option(names = "--dry-run", description = "Computes everything and stores nothing.")
  private boolean dryRun;

  @Mixin private final StoreOptions store = new StoreOptions();

  @Mixin private final JsonOption json = new JsonOption();

  @Mixin private final BudgetOptions budget = new BudgetOptions();

  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "Old results to keep; facet_changes needs one. Default: 1.")
  private @Nullable String keep;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Writes the HTML report after this run, and after each refresh.")
  private @Nullable String report;

  @Mixin private final SourceOptions source = new SourceOptions();

  /** Runs the job and prints its summary, given the settings that only one command has. */
  void run(Terminal terminal, Definition.Kind kind, Settings.Builder settings, boolean explains) {
    budget
        .addTo(settings)
        .set(dev.wildset.options.Option.SOURCE_DB, source.sourceDb())
        .set(dev.wildset.options.Option.KEEP, keep)
        .set(dev.wildset.options.Option.REPORT, report);
    Source from = source.toSource();
    Definition definition = new Definition(kind, from, settings.build());
    if (name == null && !dryRun) {
      throw badInput("The result needs a name. Add --name JOB, or --dry-run to store nothing.");
    }
    if (report != null && dryRun) {
      throw badInput("--report shows a stored result, and --dry-run stores none. Give one.");
    }
    if (name != null) {
      JobLock.checkName(name);
    }
    Job job =
        Job.of(Objects.requireNonNullElse(name, ""), definition, terminal.environment())
            .reading(terminal.in());

    RunSummary summary;
    try (ProgressBar progress = new ProgressBar(terminal, explains);
        LazyStore results = results(terminal, from, progress)) {
      Runner runner = new Runner(results, terminal.cancellation(), progress);
      summary = dryRun ? runner.dryRun(job) : runner.publish(job);
    }

    SummaryText.warn(terminal, summary);
    if (!dryRun && Errors.holdsPassword(Objects.requireNonNullElse(source.sourceDb(), ""))) {
      terminal.warn(
          "The password of --source-db is not stored. Give it to refresh in"
              + " WILDSET_SOURCE_DB_PASSWORD, WILDSET_SOURCE_DB_PASSWORD_FILE or .pgpass.");
    }
    if (json.wanted()) {
      summary.results().forEach(found -> SummaryText.notes(found).forEach(terminal.err()::println));
      SummaryJson.of(name, summary).put("dry_run", dryRun).print(terminal.out());
    } else {
      SummaryText.print(terminal, job, summary, dryRun ? null : store.schema());
    }
  }

  /** A dry run on a file has no use for a database, unless an engine needs room for work tables. */
  private LazyStore results(Terminal terminal, Source from, ProgressBar progress) {
    return dryRun && from.isFile() && !store.isNamed(terminal)
        ? new LazyStore(null)
        : new LazyStore(() -> store.open(terminal.environment(), progress::notice));
  }
}
