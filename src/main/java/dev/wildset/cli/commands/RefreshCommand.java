package dev.wildset.cli.commands;

import dev.wildset.cli.output.Errors;
import dev.wildset.cli.output.ProgressBar;
import dev.wildset.cli.output.SummaryJson;
import dev.wildset.cli.output.SummaryText;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.error.WildsetException;
import dev.wildset.error.WildsetException.Kind;
import dev.wildset.export.JsonObject;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.JobFile;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.Progress;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.jobs.run.Runner;
import dev.wildset.options.OptionValues;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.JobResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "refresh",
    description = "Mines jobs again if their data or their definition has changed.",
    footer = {
      "  wildset refresh",
      "  wildset refresh baskets --max-seconds 600 --json",
      "  wildset refresh --config /etc/wildset/jobs.toml --quiet"
    })
final class RefreshCommand extends StoreCommand implements JobSubcommand {
  @Parameters(
      paramLabel = "JOB",
      description = "Default: all jobs of --config, or without it all stored jobs.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--config", paramLabel = "FILE", description = "A TOML file that defines jobs.")
  private @Nullable Path config;

  @Option(
      names = "--quiet",
      description = "Prints only failures and serious warnings, as cron wants it.")
  private boolean quiet;

  private Map<String, String> environment = Map.of();
  private Map<String, Job> configured = Map.of();
  private Settings overrides = Settings.DEFAULTS;

  @Override
  public void run(Terminal terminal, OptionValues options) {
    environment = terminal.environment();
    overrides = Settings.of(options);
    if (config != null) {
      JobFile file = JobFile.read(config, environment);
      storeOptions.defaultTo(file.db(), file.schema());
      environment = file.environment();
      configured = file.jobs();
    }
    Consumer<String> notices = quiet ? notice -> {} : terminal::warn;
    try (Store store = storeOptions.open(environment, notices)) {
      Map<String, String> stored = new LinkedHashMap<>();
      store.catalog().definitions().forEach(job -> stored.put(job.job(), job.text()));
      Collection<String> chosen = choose(stored.keySet());
      if (chosen.isEmpty()) {
        // Even --quiet prints this, since it usually means that the database is the wrong one.
        terminal.warn(
            "There are no jobs to refresh. Check --db and --schema, or define some with `wildset"
                + " mine` or --config.");
      }
      Map<String, Kind> failed = new LinkedHashMap<>();
      for (String job : chosen) {
        try {
          refresh(terminal, store, job, stored);
        } catch (RuntimeException thrown) {
          WildsetException failure = Errors.explain(thrown);
          failed.put(job, failure.kind());
          printFailure(terminal, job, failure);
        }
        terminal.out().flush();
        terminal.cancellation().check();
      }
      failIfAny(failed, chosen.size());
    }
  }

  private Collection<String> choose(Set<String> stored) {
    if (names.isEmpty()) {
      return config == null ? stored : configured.keySet();
    }
    // Segments are mined together, so the name of one stands for its job.
    return new LinkedHashSet<>(names.stream().map(JobResult::rootOf).toList());
  }

  private void refresh(Terminal terminal, Store store, String job, Map<String, String> stored) {
    Job defined = configured.get(job);
    if (defined == null) {
      String text = stored.get(job);
      if (text == null) {
        List<String> known = new ArrayList<>(configured.keySet());
        known.addAll(stored.keySet());
        throw store.catalog().unknown(job, known);
      } else if (names.isEmpty() && !Definition.parse(text).isRepeatable()) {
        String outcome = "skipped, because its data cannot be read again";
        printOutcome(terminal, job, outcome, status(job, "skipped"));
        return;
      }
    }
    RunSummary summary;
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Runner runner =
          new Runner(
              () -> store, terminal.cancellation(), quiet ? onlyWarnings(terminal, job) : bar);
      summary =
          defined == null
              ? runner.refresh(job, environment, overrides)
              : runner.refresh(defined.with(overrides));
    }
    if (!quiet) {
      SummaryText.warn(terminal, summary);
    } else if (json.wanted() && !summary.warnings().isEmpty()) {
      SummaryJson.of(job, summary).print(terminal.out());
    }
    printOutcome(terminal, job, describe(summary), SummaryJson.of(job, summary));
  }

  private static Progress onlyWarnings(Terminal terminal, String job) {
    return new Progress() {
      @Override
      public void warning(String message) {
        terminal.warn(job + ": " + message);
      }
    };
  }

  private void printOutcome(Terminal terminal, String job, String outcome, JsonObject asJson) {
    if (!quiet) {
      json.print(terminal, asJson, job + ": " + outcome);
    }
  }

  private void printFailure(Terminal terminal, String job, WildsetException failure) {
    if (json.wanted()) {
      status(job, "failed")
          .put("exit_code", Errors.exitCode(failure))
          .put("message", Errors.message(failure))
          .print(terminal.out());
    }
    String message = job + ": " + failure.getMessage();
    Errors.print(terminal, new WildsetException(failure.kind(), message, failure));
  }

  private static JsonObject status(String job, String status) {
    return new JsonObject().put("job", job).put("status", status);
  }

  private static String describe(RunSummary summary) {
    if (summary.status() == RunSummary.Status.UNCHANGED) {
      return "unchanged";
    }
    if (summary.estimate().isPresent()) {
      return "estimated at " + summary.estimate().get().describe() + "; nothing was stored";
    }
    String found =
        summary.segmented()
            ? Text.counted(summary.results().size(), "segment")
            : SummaryText.totals(summary.results().get(0));
    return "succeeded in " + Text.duration(summary.total()) + ": " + found;
  }

  /** The exit code is that of the failures, or 1 if they differ. */
  private static void failIfAny(Map<String, Kind> failed, int jobs) {
    Set<Kind> kinds = Set.copyOf(failed.values());
    if (!kinds.isEmpty()) {
      String share = failed.size() + " of " + Text.counted(jobs, "job");
      throw new WildsetException(
          kinds.size() == 1 ? kinds.iterator().next() : Kind.FAILED,
          share + " could not be refreshed: " + String.join(", ", failed.keySet()) + ".");
    }
  }
}
