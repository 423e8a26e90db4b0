package dev.wildset.cli.output;

import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Job;
import dev.wildset.jobs.options.Threshold;
import dev.wildset.jobs.run.Estimate;
import dev.wildset.jobs.run.ResultSummary;
import dev.wildset.jobs.run.ResultSummary.Basis;
import dev.wildset.jobs.run.RunSummary;
import dev.wildset.options.Option;
import dev.wildset.store.catalog.NamedBundle;
import dev.wildset.store.catalog.NamedItemset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prints a run or a result as text for people. */
public final class SummaryText {
  /** After this many characters of a facet's item names, the rest become "and 3 more". */
  private static final int MAX_NAMES_WIDTH = 80;

  private static final int BUNDLES_SHOWN = 5;

  private SummaryText() {}

  /** Prints the warnings that reading the source gave. */
  public static void warn(Terminal terminal, RunSummary summary) {
    ReadSummary reading = summary.reading();
    if (reading != null) {
      reading.warnings().forEach(terminal::warn);
    }
  }

  /**
   * Prints the summary of a run.
   *
   * @param next the query to suggest, or null after a dry run
   */
  public static void print(
      Terminal terminal, Job job, RunSummary summary, @Nullable NextQuery next) {
    List<ResultSummary> results = summary.results();
    ReadSummary reading = summary.reading();
    if (reading != null) {
      field(terminal, "Source", reading.description());
    }
    Estimate estimate = summary.estimate().orElse(null);
    if (estimate != null) {
      printEstimate(terminal, summary, estimate);
    } else if (summary.segmented()) {
      printSegments(terminal, results);
    } else {
      Threshold given = job.definition().settings().threshold();
      String origin = given instanceof Threshold.Top k ? ", chosen by --top " + k.itemsets() : "";
      printResult(terminal, results.get(0), origin);
      if (!hasBundles(results.get(0))) {
        printLargestFacets(terminal, results.get(0));
      }
    }
    String time = Text.duration(summary.total());
    terminal.print("");
    if (next == null) {
      terminal.print("Dry run: took " + time + " and stored nothing.");
    } else if (results.isEmpty()) {
      terminal.print("The source has no data, so the job has no segments.");
    } else {
      terminal.print("Published as " + Text.printable(job.name()) + " in " + time + ". Try next:");
      Source source = job.definition().source();
      next.print(
          terminal,
          Collections.max(results, Comparator.comparingInt(ResultSummary::transactions)),
          source != null && source.has(Option.LABEL));
    }
  }

  /** Prints the best bundles and the totals, with the origin of the threshold. */
  public static void printResult(Terminal terminal, ResultSummary found, String origin) {
    Basis basis = found.basis();
    if (basis != null) {
      field(terminal, "Threshold", threshold(basis) + origin);
      printEngine(terminal, basis);
    }
    printBundles(terminal, found);
    field(terminal, "Result", totals(found));
    List<String> extras = new ArrayList<>();
    found.extras().forEach((extra, count) -> extras.add(extra.noun() + ": " + Text.number(count)));
    if (!extras.isEmpty()) {
      field(terminal, "Also", String.join(", ", extras));
    }
    found.notes().forEach(note -> field(terminal, "Note", note));
    Optional.ofNullable(found.findings().note()).ifPresent(note -> field(terminal, "Note", note));
  }

  private static String threshold(Basis basis) {
    String all = Text.counted(basis.transactions(), "transaction");
    String share = Text.percent(basis.minCount(), basis.transactions());
    return "count " + Text.number(basis.minCount()) + " of " + all + " (" + share + ")";
  }

  private static void printEstimate(Terminal terminal, RunSummary summary, Estimate whole) {
    for (ResultSummary found : summary.results()) {
      if (summary.segmented()) {
        field(terminal, "Segment", found.job() + ": " + totals(found));
      } else {
        field(terminal, "Threshold", threshold(Objects.requireNonNull(found.basis())));
      }
    }
    field(terminal, "Estimate", whole.describe() + " in PostgreSQL");
    summary.results().forEach(found -> notes(found).forEach(n -> field(terminal, "Note", n)));
  }

  public static void printLargestFacets(Terminal terminal, ResultSummary found) {
    if (found.largest().stream().anyMatch(facet -> !facet.items().isEmpty())) {
      terminal.print("");
      largestFacets(found).print(terminal, "  ");
    }
  }

  /** As in {@code 173 itemsets in 7 rows, from 7 facets}. */
  public static String totals(ResultSummary found) {
    Estimate estimate = found.estimate();
    if (estimate != null) {
      return "estimated at " + estimate.describe();
    }
    String rows = Text.counted(found.rows(), "row");
    String facets = Text.counted(found.facets(), "facet");
    return Text.counted(found.itemsets(), "itemset") + " in " + rows + ", from " + facets;
  }

  public static void field(Terminal terminal, String label, String value) {
    terminal.print(label + " ".repeat(11 - label.length()) + Text.printable(value));
  }

  /** The notes on a result, each with the segment that it is about. */
  public static List<String> notes(ResultSummary found) {
    String about = found.job().contains("/") ? found.job() + ": " : "";
    return found.notes().stream().map(note -> Text.printable(about + note)).toList();
  }

  /** Prints a table of results, with the columns of the view {@code jobs}. */
  public static void printSegments(Terminal terminal, List<ResultSummary> segments) {
    if (segments.isEmpty()) {
      return;
    }
    printEngine(terminal, Objects.requireNonNull(segments.get(0).basis()));
    printBestBundles(terminal, segments);
    terminal.print("");
    TextTable table =
        new TextTable("job", "transactions", "min count", "facets", "rows", "itemsets");
    for (ResultSummary found : segments) {
      Basis basis = Objects.requireNonNull(found.basis());
      table.row(
          found.job(),
          basis.transactions(),
          basis.minCount(),
          found.facets(),
          found.rows(),
          found.itemsets());
    }
    table.print(terminal, "  ");
    segments.forEach(found -> notes(found).forEach(note -> field(terminal, "Note", note)));
    Map<String, List<String>> jobsByNote = new LinkedHashMap<>();
    for (ResultSummary found : segments) {
      Optional.ofNullable(found.findings().note())
          .ifPresent(
              note -> jobsByNote.computeIfAbsent(note, n -> new ArrayList<>()).add(found.job()));
    }
    jobsByNote.forEach((note, jobs) -> field(terminal, "Note", names(jobs) + ": " + note));
  }

  private static void printBundles(Terminal terminal, ResultSummary found) {
    List<NamedBundle> bundles = found.findings().bundles();
    if (bundles == null) {
      return;
    } else if (bundles.isEmpty()) {
      field(terminal, "Bundles", "none: no frequent itemset is more common than chance explains");
      return;
    }
    String best = bundles.size() > BUNDLES_SHOWN ? ", of which these are the best" : "";
    field(terminal, "Bundles", Text.number(bundles.size()) + best + ":");
    TextTable table = new TextTable("transactions", "lift", "items that go together").flushRight(1);
    bundles.stream()
        .limit(BUNDLES_SHOWN)
        .forEach(b -> table.row(b.count(), lift(b), Text.list(b.items())));
    terminal.print("");
    table.print(terminal, "  ");
    terminal.print("");
  }

  private static void printBestBundles(Terminal terminal, List<ResultSummary> segments) {
    TextTable table = new TextTable("job", "transactions", "lift", "best bundle").flushRight(2);
    List<ResultSummary> withBundles = segments.stream().filter(SummaryText::hasBundles).toList();
    for (ResultSummary found : withBundles) {
      NamedBundle best = Objects.requireNonNull(found.findings().bundles()).get(0);
      table.row(found.job(), best.count(), lift(best), Text.list(best.items()));
    }
    if (!withBundles.isEmpty()) {
      terminal.print("");
      table.print(terminal, "  ");
    }
  }

  private static String lift(NamedBundle bundle) {
    String format = bundle.lift() < 2 ? "%.2f" : bundle.lift() < 100 ? "%.1f" : "%,.0f";
    return String.format(Locale.ROOT, format, bundle.lift()) + " times as often as expected";
  }

  static boolean hasBundles(ResultSummary found) {
    return found.findings().bundles() != null && !found.findings().bundles().isEmpty();
  }

  private static void printEngine(Terminal terminal, Basis basis) {
    String reason = basis.engineReason();
    field(terminal, "Engine", basis.engine() + (reason.isEmpty() ? "" : ": " + reason));
  }

  private static TextTable largestFacets(ResultSummary found) {
    Basis basis = found.basis();
    if (basis == null) {
      TextTable table = new TextTable("size", "largest facets");
      found.largest().forEach(facet -> table.row(facet.items().size(), names(facet.items())));
      return table;
    }
    TextTable table = new TextTable("count", "support", "largest facets").flushRight(1);
    for (NamedItemset facet : found.largest()) {
      int count = Objects.requireNonNull(facet.count());
      table.row(count, Text.percent(count, basis.transactions()), names(facet.items()));
    }
    return table;
  }

  private static String names(List<String> items) {
    int shown = 0;
    for (int room = MAX_NAMES_WIDTH; shown < items.size() && room > 0; shown++) {
      room -= items.get(shown).length() + 2;
    }
    String names = Text.list(items.subList(0, shown));
    return shown == items.size()
        ? names
        : names + " and " + Text.number(items.size() - shown) + " more";
  }
}
