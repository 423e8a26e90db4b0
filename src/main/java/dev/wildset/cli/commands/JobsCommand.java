package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.cli.output.SummaryJson;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.cli.output.TextTable;
import dev.wildset.export.JsonObject;
import dev.wildset.store.Store;
import dev.wildset.store.catalog.Catalog;
import dev.wildset.store.catalog.JobResult;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "jobs",
    description = "Lists the published results.",
    footer = {"  wildset jobs", "  wildset jobs --stale-after 26h"})
final class JobsCommand extends StoreCommand implements Subcommand {
  private static final Map<String, Integer> SECONDS_PER_UNIT =
      Map.of("s", 1, "m", 60, "h", 3600, "d", 86_400);

  @Parameters(paramLabel = "JOB", description = "Default: all jobs.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--stale-after",
      paramLabel = "AGE",
      description =
          "Fails if a job was not mined or found unchanged within this time: 90m, 26h, 7d.")
  private @Nullable String staleAfter;

  @Override
  public void run(Terminal terminal) {
    Duration allowed = staleAfter == null ? null : parseAge(staleAfter);
    List<JobResult> results;
    try (Store store = storeOptions.open(terminal)) {
      results = chosen(store.catalog());
    }
    Instant now = Instant.now();
    if (json.wanted()) {
      List<JsonObject> jobs = results.stream().map(SummaryJson::of).toList();
      new JsonObject().put("jobs", jobs).print(terminal.out());
    } else if (results.isEmpty()) {
      terminal.print("There are no jobs yet. `wildset mine` makes one.");
    } else {
      printTable(terminal, results, now);
    }
    if (allowed != null) {
      requireFresh(results, now.minus(allowed));
    }
  }

  private List<JobResult> chosen(Catalog catalog) {
    List<JobResult> all = catalog.results();
    for (String name : names) {
      if (all.stream().noneMatch(result -> belongsTo(result, name))) {
        throw catalog.unknown(name, all.stream().map(JobResult::job).toList());
      }
    }
    return all.stream()
        .filter(
            result -> names.isEmpty() || names.stream().anyMatch(name -> belongsTo(result, name)))
        .toList();
  }

  private static boolean belongsTo(JobResult result, String name) {
    return result.job().equals(name) || result.rootJob().equals(name);
  }

  private static void printTable(Terminal terminal, List<JobResult> results, Instant now) {
    TextTable table =
        new TextTable(
            "job", "transactions", "min count", "facets", "rows", "itemsets", "mined", "confirmed");
    for (JobResult result : results) {
      table.row(
          result.job(),
          result.transactions(),
          result.minCount(),
          result.facets(),
          result.compressedRows(),
          result.itemsets(),
          Text.ago(result.finishedAt(), now),
          Text.ago(result.confirmedAt(), now));
    }
    table.print(terminal);
  }

  private void requireFresh(List<JobResult> results, Instant oldestAllowed) {
    if (results.isEmpty()) {
      throw failed("There is no job that could be current. Check --db and --schema.");
    }
    List<String> stale =
        results.stream()
            .filter(result -> result.confirmedAt().isBefore(oldestAllowed))
            .map(JobResult::rootJob)
            .distinct()
            .toList();
    if (!stale.isEmpty()) {
      throw failed(
          "Not confirmed current within %s: %s. The view `runs` shows failed refreshes.",
          String.valueOf(staleAfter), String.join(", ", stale));
    }
  }

  private static Duration parseAge(String typed) {
    if (!typed.matches("(\\d{1,9}[smhd]){1,4}")) {
      throw badInput(
          "--stale-after takes a time such as 45s, 90m, 26h or 1d12h, not \"%s\".", typed);
    }
    Duration age = Duration.ZERO;
    for (Matcher part = Pattern.compile("(\\d+)(.)").matcher(typed); part.find(); ) {
      int unit = Objects.requireNonNull(SECONDS_PER_UNIT.get(part.group(2)));
      age = age.plusSeconds(Long.parseLong(part.group(1)) * unit);
    }
    return age;
  }
}
