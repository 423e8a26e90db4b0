package dev.wildset.cli.commands;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.limit;
import static dev.wildset.options.Option.KNOWN_FACETS;
import static dev.wildset.options.Option.MIN_COUNT;
import static dev.wildset.options.Option.MIN_SUPPORT;

import dev.wildset.cli.options.JobOptions;
import dev.wildset.cli.output.SearchTrace;
import dev.wildset.cli.output.SetsInDisplayOrder;
import dev.wildset.cli.output.Terminal;
import dev.wildset.cli.output.Text;
import dev.wildset.core.Budget;
import dev.wildset.core.complexes.FrequentSets;
import dev.wildset.core.rows.FacetsToFaces;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.core.sets.VerticalLayout;
import dev.wildset.core.stepwise.SearchChoices;
import dev.wildset.core.stepwise.StepwiseSearch;
import dev.wildset.core.stepwise.StepwiseSearch.Step;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.open.SourceOpener;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.FacetFile;
import dev.wildset.options.OptionValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Shows each step of mining a small example, and its rows as a 0/1/2/e matrix.",
    footer = {
      "  wildset explain --file examples/toy.dat --min-count 2",
      "  wildset explain --file examples/toy.dat --min-count 2 --seed 7"
    })
final class ExplainCommand implements JobSubcommand {
  private static final int MAX_ITEMS = 40;
  private static final int MAX_FACETS = 200;

  /** A step, and the generators that remain after it. */
  private record RecordedStep(Step step, List<ItemSet> generators) {}

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses generators and items at random. Default: the lowest items first.")
  private @Nullable Long seed;

  @Option(names = "--db", paramLabel = "URL", description = "Where the table or query is.")
  private @Nullable String db;

  @Override
  public void run(Terminal terminal, OptionValues options) {
    if (!options.has(MIN_COUNT) && !options.has(MIN_SUPPORT)) {
      throw badInput("explain needs a threshold, such as --min-count 2 or --min-support 25%%.");
    }
    Settings settings = Settings.of(options);
    Dataset dataset = load(terminal, options);
    int transactions = dataset.transactions().size();
    int threshold = settings.threshold().count(transactions, top -> 1);
    SetsInDisplayOrder data =
        SetsInDisplayOrder.of(dataset, item -> dataset.itemCount(item) >= threshold);
    if (data.names().size() > MAX_ITEMS) {
      throw tooLarge(MAX_ITEMS + " frequent items");
    }
    Budget budget = terminal.cancellation();
    FrequentSets frequent = new FrequentSets(new VerticalLayout(data.sets()), threshold);
    List<RecordedStep> steps =
        search(frequent, data.names(), settings.path(KNOWN_FACETS).orElse(null), budget);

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
    SearchTrace trace = new SearchTrace(terminal, data);
    List<List<Row>> rows = new ArrayList<>();
    for (RecordedStep recorded : steps) {
      rows.add(FacetsToFaces.rows(recorded.step().facet(), recorded.step().newFaces(), budget));
      trace.step(rows.size(), recorded.step(), recorded.generators());
    }
    trace.matrix(rows);
  }

  private List<RecordedStep> search(
      FrequentSets frequent, List<String> names, @Nullable Path knownFacets, Budget budget) {
    Iterator<ItemSet> first = Collections.emptyIterator();
    if (knownFacets != null) {
      first =
          FacetFile.read(knownFacets, names, budget).check(frequent, budget).keySet().iterator();
    }
    SearchChoices choices = seed == null ? SearchChoices.ORDERED : SearchChoices.random(seed);
    StepwiseSearch search = StepwiseSearch.start(frequent, budget);
    List<RecordedStep> steps = new ArrayList<>();
    while (search.hasNext()) {
      if (steps.size() == MAX_FACETS) {
        throw tooLarge(MAX_FACETS + " facets");
      }
      Step step = first.hasNext() ? search.take(first.next()) : search.next(choices);
      steps.add(new RecordedStep(step, search.generators()));
    }
    return steps;
  }

  private Dataset load(Terminal terminal, OptionValues options) {
    Source source = Source.of(options);
    if (source.isGrouped()) {
      throw badInput("explain shows one run. Pick a segment with --where instead of --group-by.");
    }
    Budget budget = terminal.cancellation();
    try (OrderLines lines =
        SourceOpener.open(
            source, terminal.in(), () -> JobOptions.connect(options, db, terminal), budget)) {
      Dataset dataset = DatasetLoader.load(lines, budget);
      dataset.reading().warnings().forEach(terminal::warn);
      return dataset;
    }
  }

  private static RuntimeException tooLarge(String limit) {
    return limit(
        "explain shows runs of at most %s, and this one has more. Raise the threshold, keep some"
            + " items with --only, or use mine.",
        limit);
  }
}
