package dev.wildset.cli;

import dev.wildset.jobs.Definition;
import dev.wildset.jobs.Findings;
import dev.wildset.store.Catalog;
import dev.wildset.store.NamedSet;
import dev.wildset.store.Result;
import dev.wildset.store.RunRecord;
import dev.wildset.store.Store;
import dev.wildset.store.StoredJob;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Summarises a job: its definition, its result and its last run.",
    footer = {"  wildset show baskets", "  wildset show shops/harbour --json"})
final class ShowCommand implements Subcommand {
  private static final int FACETS_SHOWN = 10;

  @Parameters(paramLabel = "JOB", description = "A job, or one of its segments.")
  private String job = "";

  @Mixin private final StoreOptions storeOptions = new StoreOptions();

  @Mixin private final JsonOption json = new JsonOption();

  @Override
  public void run(Terminal terminal) {
    try (Store store = storeOptions.open(terminal)) {
      Catalog catalog = store.catalog();
      List<Result> all = catalog.results();
      Optional<Result> result = all.stream().filter(one -> one.job().equals(job)).findFirst();
      StoredJob stored =
          catalog
              .definition(result.map(Result::rootJob).orElse(job))
              .orElseThrow(() -> catalog.unknown(job, all.stream().map(Result::job).toList()));
      List<String> definition = Definition.words(stored.text());
      Optional<RunRecord> lastRun = catalog.runs(stored.job(), 1).stream().findFirst();
      if (!json.wanted()) {
        printHeading(terminal, definition, lastRun);
      }
      JsonObject object =
          result.isPresent()
              ? showResult(terminal, catalog, result.get())
              : showSegments(terminal, all);
      if (json.wanted()) {
        object.put("definition", definition);
        object.put("last_run", lastRun.map(ShowCommand::asJson).orElse(null)).print(terminal);
      }
    }
  }

  private void printHeading(Terminal terminal, List<String> words, Optional<RunRecord> lastRun) {
    SummaryText.field(terminal, "Job", job);
    List<String> command = new ArrayList<>();
    words.forEach(word -> command.add(Text.shellWord(word)));
    SummaryText.field(terminal, "Defined as", String.join(" ", command));
    lastRun.ifPresent(
        run -> {
          String message = run.message() == null ? "" : ": " + run.message();
          String started = Text.ago(run.startedAt(), Instant.now());
          SummaryText.field(terminal, "Last run", run.status() + ", started " + started + message);
        });
  }

  private JsonObject showResult(Terminal terminal, Catalog catalog, Result result) {
    List<NamedSet> largest = catalog.topFacets(job, FACETS_SHOWN);
    List<BigInteger> sizes = catalog.sizeCounts(job);
    if (!json.wanted()) {
      SummaryText.field(terminal, "Confirmed", Text.ago(result.confirmedAt(), Instant.now()));
      Optional.ofNullable(result.source())
          .ifPresent(read -> SummaryText.field(terminal, "Source", read));
      SummaryText.printResult(terminal, Findings.of(result, largest), "");
      TextTable table = new TextTable("size", "itemsets");
      for (int size = 0; size < sizes.size(); size++) {
        table.row(size, sizes.get(size));
      }
      terminal.print("");
      table.print(terminal, "  ");
      terminal.print("\nTry next:");
      SummaryText.printQuery(terminal, storeOptions.schema(), job);
    }
    return SummaryJson.of(result)
        .put("size_counts", sizes)
        .put("largest_facets", largest.stream().map(ShowCommand::asJson).toList());
  }

  private JsonObject showSegments(Terminal terminal, List<Result> all) {
    List<Findings> segments =
        all.stream()
            .filter(result -> result.rootJob().equals(job))
            .map(result -> Findings.of(result, List.of()))
            .toList();
    if (!json.wanted()) {
      SummaryText.printSegments(terminal, segments);
    }
    JsonObject object = new JsonObject().put("job", job);
    SummaryJson.addSegments(object, segments);
    return object;
  }

  private static JsonObject asJson(NamedSet facet) {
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
