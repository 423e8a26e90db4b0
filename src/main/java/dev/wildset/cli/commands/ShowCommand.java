package dev.wildset.cli.commands;

import dev.wildset.cli.output.SummaryJson;
import dev.wildset.cli.output.SummaryText;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.error.WildsetException;
import dev.wildset.export.JsonObject;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.run.FindingsSummary;
import dev.wildset.jobs.run.ResultSummary;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import dev.wildset.store.catalog.NamedBundle;
import dev.wildset.store.catalog.NamedItemset;
import dev.wildset.store.catalog.RunRecord;
import dev.wildset.store.catalog.StoredJob;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Summarises a job: its definition, its result and its last run.",
    footer = {"  wildset show baskets", "  wildset show shops/harbour --json"})
final class ShowCommand extends StoreCommand implements Subcommand {
  private static final int FACETS_SHOWN = 10;

  @Parameters(paramLabel = "JOB", description = "A job, or one of its segments.")
  private String job = "";

  @Override
  public void run(Terminal terminal) {
    try (Store store = storeOptions.open(terminal)) {
      Catalog catalog = store.catalog();
      List<JobResult> all = catalog.results();
      Optional<JobResult> result = all.stream().filter(one -> one.job().equals(job)).findFirst();
      boolean hasSegments = all.stream().anyMatch(one -> one.rootJob().equals(job));
      if (result.isEmpty() && !hasSegments && catalog.definition(job).isEmpty()) {
        throw catalog.unknown(job, all.stream().map(JobResult::job).toList());
      }
      List<String> definition = definition(catalog);
      Optional<RunRecord> lastRun = lastRun(catalog, all);
      if (json.wanted()) {
        result
            .map(one -> asJson(catalog, one))
            .orElseGet(() -> segmentsAsJson(all))
            .put("definition", definition)
            .put("last_run", lastRun.map(ShowCommand::asJson).orElse(null))
            .print(terminal.out());
      } else {
        printHeading(terminal, definition, lastRun);
        result.ifPresentOrElse(
            one -> printResult(terminal, catalog, one),
            () -> SummaryText.printSegments(terminal, segments(all)));
      }
    }
  }

  /**
   * A run of a job with segments is listed under the job's name, but once it has succeeded, under
   * theirs.
   */
  private Optional<RunRecord> lastRun(Catalog catalog, List<JobResult> all) {
    String owner = JobResult.rootOf(job);
    Stream<String> oneResult =
        all.stream().filter(result -> result.rootJob().equals(owner)).map(JobResult::job).limit(1);
    return Stream.concat(Stream.of(owner), oneResult)
        .distinct()
        .flatMap(name -> catalog.runs(name, 1).stream())
        .max(Comparator.comparingInt(RunRecord::runId));
  }

  /** The stored command. The reader role may not see it, since it may quote private SQL. */
  private List<String> definition(Catalog catalog) {
    try {
      return catalog
          .definition(JobResult.rootOf(job))
          .map(StoredJob::text)
          .map(Definition::words)
          .orElse(List.of());
    } catch (WildsetException notAllowed) {
      // Any other fault will also stop the reading of the views.
      return List.of();
    }
  }

  private void printHeading(Terminal terminal, List<String> words, Optional<RunRecord> lastRun) {
    SummaryText.field(terminal, "Job", job);
    if (!words.isEmpty()) {
      List<String> command = words.stream().map(Text::shellWord).toList();
      SummaryText.field(terminal, "Defined as", String.join(" ", command));
    }
    lastRun.ifPresent(
        run -> {
          String message = run.message() == null ? "" : ": " + run.message();
          String started = Text.ago(run.startedAt(), Instant.now());
          SummaryText.field(terminal, "Last run", run.status() + ", started " + started + message);
        });
  }

  private void printResult(Terminal terminal, Catalog catalog, JobResult result) {
    SummaryText.field(terminal, "Confirmed", Text.ago(result.confirmedAt(), Instant.now()));
    Optional.ofNullable(result.source())
        .ifPresent(read -> SummaryText.field(terminal, "Source", read));
    ResultSummary found = ResultSummary.of(result, catalog.topFacets(job, FACETS_SHOWN));
    List<NamedBundle> bundles = catalog.bundles(job);
    if (!bundles.isEmpty()) {
      found = found.with(new FindingsSummary(bundles, result.findingsNote(), null));
    }
    Map<String, String> labels = catalog.labels(job);
    found = found.labelled(labels);
    SummaryText.printResult(terminal, found, "");
    SummaryText.printLargestFacets(terminal, found);
    List<BigInteger> sizes = catalog.sizeCounts(job);
    TextTable table = new TextTable("size", "itemsets");
    for (int size = 0; size < sizes.size(); size++) {
      table.row(size, sizes.get(size));
    }
    terminal.print("");
    table.print(terminal, "  ");
    terminal.print("\nTry next:");
    storeOptions.nextQuery(terminal).print(terminal, found, !labels.isEmpty());
  }

  private List<ResultSummary> segments(List<JobResult> all) {
    return all.stream()
        .filter(result -> result.rootJob().equals(job))
        .map(result -> ResultSummary.of(result, List.of()))
        .toList();
  }

  private JsonObject segmentsAsJson(List<JobResult> all) {
    JsonObject object = new JsonObject().put("job", job);
    SummaryJson.addSegments(object, segments(all));
    return object;
  }

  private JsonObject asJson(Catalog catalog, JobResult result) {
    List<NamedItemset> largest = catalog.topFacets(job, FACETS_SHOWN);
    return SummaryJson.of(result)
        .put("size_counts", catalog.sizeCounts(job))
        .put("largest_facets", largest.stream().map(ShowCommand::asJson).toList());
  }

  private static JsonObject asJson(NamedItemset facet) {
    return new JsonObject().put("items", facet.items()).put("count", facet.count());
  }

  private static JsonObject asJson(RunRecord run) {
    return new JsonObject()
        .put("run_id", run.runId())
        .put("status", run.status())
        .put("started_at", run.startedAt())
        .put("message", run.message());
  }
}
