package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.options.Option.FILE;
import static dev.wildset.options.Option.REPORT;
import static dev.wildset.options.Option.SOURCE_DB;

import dev.wildset.cli.output.Errors;
import dev.wildset.cli.output.ProgressBar;
import dev.wildset.cli.output.SummaryJson;
import dev.wildset.cli.output.SummaryText;
import dev.wildset.cli.output.Terminal;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.jobs.run.Runner;
import dev.wildset.options.OptionValues;
import dev.wildset.store.publish.JobLock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that defines a job and runs it: {@code mine} or {@code compress}. */
abstract class DefiningCommand extends StoreCommand implements JobSubcommand {
  @Option(
      names = "--name",
      paramLabel = "JOB",
      description = "The job's name. An existing job of that name is replaced.")
  private @Nullable String name;

  @Option(names = "--dry-run", description = "Computes everything and stores nothing.")
  private boolean dryRun;

  /** Runs the job that the options define, and prints its summary. */
  void run(Terminal terminal, Definition.Kind kind, OptionValues options, boolean printsPlans) {
    Definition definition = Definition.of(kind, options);
    dryRun |= definition.settings().estimates();
    if (name == null && !dryRun) {
      throw badInput("The result needs a name. Add --name JOB, or --dry-run to store nothing.");
    }
    if (options.has(REPORT) && dryRun) {
      throw badInput(
          "--report shows a stored result, and %s stores none. Give one.",
          definition.settings().estimates() ? "--estimate" : "--dry-run");
    }
    if (name != null) {
      JobLock.checkName(name);
    }
    Job job =
        Job.of(Objects.requireNonNullElse(name, ""), definition, terminal.environment())
            .reading(terminal.in());

    RunSummary summary;
    try (ProgressBar progress = new ProgressBar(terminal, printsPlans);
        LazyStore results = results(terminal, options.has(FILE), progress)) {
      Runner runner = new Runner(results, terminal.cancellation(), progress);
      summary = dryRun ? runner.dryRun(job) : runner.publish(job);
    }

    SummaryText.warn(terminal, summary);
    if (!dryRun && Errors.holdsPassword(options.get(SOURCE_DB).orElse(""))) {
      terminal.warn(
          "The password of --source-db is not stored. Give it to refresh in"
              + " WILDSET_SOURCE_DB_PASSWORD, WILDSET_SOURCE_DB_PASSWORD_FILE or .pgpass.");
    }
    if (json.wanted()) {
      summary.results().forEach(found -> SummaryText.notes(found).forEach(terminal.err()::println));
      SummaryJson.of(name, summary).put("dry_run", dryRun).print(terminal.out());
    } else {
      SummaryText.print(terminal, job, summary, dryRun ? null : storeOptions.nextQuery(terminal));
    }
  }

  /** A dry run on a file has no use for a database, unless an engine needs room for work tables. */
  private LazyStore results(Terminal terminal, boolean readsFile, ProgressBar progress) {
    return dryRun && readsFile && !storeOptions.isNamed(terminal)
        ? new LazyStore(null)
        : new LazyStore(() -> storeOptions.open(terminal.environment(), progress::notice));
  }
}
