package dev.wildset.cli;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;

import dev.wildset.core.Budget;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.core.stepwise.SearchChoices;
import dev.wildset.core.stepwise.StepwiseSearch;
import dev.wildset.core.stepwise.StepwiseSearch.Step;
import dev.wildset.db.Database;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.FacetFile;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Shows each step of mining a small example, and its rows as a 0/1/2/e matrix.",
    footer = {
      "  wildset explain --file examples/toy.dat --min-count 2",
      "  wildset explain --file examples/toy.dat --min-count 2 --seed 7"
    })
final class ExplainCommand implements Subcommand {
  private static final int MAX_ITEMS = 40;
  private static final int MAX_FACETS = 200;

  /** A step, and the generators that it left. */
  private record Told(Step step, List<ItemSet> generators) {}

  @Option(names = "--min-count", paramLabel = "N", description = "The threshold, as a count.")
  private @Nullable String minCount;

  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      description = "The threshold, as in 0.25 or 25%%.")
  private @Nullable String minSupport;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses generators and items at random. Default: the lowest items first.")
  private @Nullable Long seed;

  @Option(
      names = "--known-facets",
      paramLabel = "FILE",
      description = "Takes these facets first, in their order.")
  private @Nullable Path knownFacets;

  @Option(names = "--db", paramLabel = "URL", description = "Where the table or query is.")
  private @Nullable String db;

  @Mixin private final SourceOptions sourceOptions = new SourceOptions();

  @Override
  public void run(Terminal terminal) {
    if (minCount == null && minSupport == null) {
      throw badInput("explain needs a threshold, such as --min-count 2 or --min-support 25%%.");
    }
    Settings settings =
        Settings.builder()
            .set(dev.wildset.options.Option.MIN_COUNT, minCount)
            .set(dev.wildset.options.Option.MIN_SUPPORT, minSupport)
            .build();
    Dataset dataset = load(terminal);
    int transactions = dataset.transactions().size();
    int threshold = settings.threshold().count(transactions, top -> 1);
    ReadingOrder data = ReadingOrder.of(dataset, item -> dataset.itemCount(item) >= threshold);
    if (data.names().size() > MAX_ITEMS) {
      throw tooLarge(MAX_ITEMS + " frequent items");
    }
    Budget budget = terminal.cancellation();
    FrequentSets frequent = new FrequentSets(new VerticalLayout(data.sets()), threshold);
    List<Told> steps = search(frequent, data.names(), budget);

    terminal.print(
        "%s, with %s at count %s."
            .formatted(
                Text.counted(transactions, "transaction"),
                Text.counted(data.names().size(), "frequent item"),
                Text.number(threshold)));
    if (steps.isEmpty()) {
      terminal.print("The threshold exceeds the number of transactions, so there are no facets.");
      return;
    }
    terminal.print("The generators are the minimal frequent sets inside no facet found so far.");
    Trace trace = new Trace(terminal, data);
    List<List<Row>> rows = new ArrayList<>();
    for (Told told : steps) {
      rows.add(FacetsToFaces.rows(told.step().facet(), told.step().newFaces(), budget));
      trace.step(rows.size(), told.step(), told.generators());
    }
    trace.matrix(rows);
  }

  private List<Told> search(FrequentSets frequent, List<String> names, Budget budget) {
    Iterator<ItemSet> first =
        knownFacets == null
            ? List.<ItemSet>of().iterator()
            : FacetFile.read(knownFacets, names, budget)
                .check(frequent, budget)
                .keySet()
                .iterator();
    SearchChoices choices = seed == null ? SearchChoices.ORDERED : SearchChoices.random(seed);
    StepwiseSearch search = StepwiseSearch.start(frequent, budget);
    List<Told> steps = new ArrayList<>();
    while (search.hasNext()) {
      if (steps.size() == MAX_FACETS) {
        throw tooLarge(MAX_FACETS + " facets");
      }
      Step step = first.hasNext() ? search.take(first.next()) : search.next(choices);
      steps.add(new Told(step, search.generators()));
    }
    return steps;
  }

  private Dataset load(Terminal terminal) {
    Source source = sourceOptions.toSource();
    if (source.isGrouped()) {
      throw badInput("explain shows one run. Pick a segment with --where instead of --group-by.");
    }
    Budget budget = terminal.cancellation();
    try (OrderLines lines =
        SourceOpener.open(source, terminal.in(), () -> connect(terminal), budget)) {
      Dataset dataset = DatasetLoader.load(lines, budget);
      dataset.reading().warnings().forEach(terminal::warn);
      return dataset;
    }
  }

  private Connection connect(Terminal terminal) {
    String other = sourceOptions.sourceDb();
    Database database =
        other == null
            ? Database.results(db, terminal.environment())
            : Database.source(other, terminal.environment());
    return database.withNotices(terminal::warn).connect();
  }

  private static RuntimeException tooLarge(String limit) {
    return limit(
        "explain shows runs of at most %s, and this one has more. Raise the threshold, keep some"
            + " items with --only, or use mine.",
        limit);
  }
}
