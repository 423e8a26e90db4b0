package dev.wildset.jobs.run;

import dev.wildset.core.Limit;
import dev.wildset.core.patterns.Patterns;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.sets.Scope;
import dev.wildset.core.sets.SetFamily;
import dev.wildset.core.stepwise.KnownFacets;
import dev.wildset.core.stepwise.ResumedSearch;
import dev.wildset.engine.SearchTotals;
import dev.wildset.engine.Transactions;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.Extra;
import dev.wildset.jobs.options.ResultLimits;
import dev.wildset.jobs.options.Settings;
import dev.wildset.jobs.run.RunSummary.Phase;
import dev.wildset.options.Option;
import dev.wildset.store.write.ResultWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one result: finds the threshold, then the facets and rows, then what {@code --also} asks
 * for, and last the findings.
 */
final class SegmentMiner {
  private final RunContext context;
  private final Settings settings;
  private final String job;
  private final Transactions data;
  private final Map<String, String> labels;
  private final Optional<ResultWriter> writer;
  private final NamedItems containing;
  private final Scope scope;
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private Optional<RuleFinder> rules = Optional.empty();

  SegmentMiner(
      RunContext context,
      String job,
      Transactions data,
      Map<String, String> labels,
      Optional<ResultWriter> writer) {
    this.context = context;
    this.settings = context.settings();
    this.job = job;
    this.data = data;
    this.labels = labels;
    this.writer = writer;
    Definition definition = context.job().definition();
    containing = NamedItems.of(Option.CONTAINING, definition, data, labels);
    scope = new Scope(containing.items(), settings.maxSize());
  }

  ResultSummary mine() {
    Stopwatch clock = context.clock();
    writer.ifPresent(to -> clock.run(Phase.WRITE, () -> data.store(to)));
    int minCount = settings.threshold().count(data.size(), this::topCount);
    context.limits().miningAt(minCount, data.size());
    int lowestCount = lowestCount(minCount);
    List<String> names = data.names(lowestCount);
    if (!settings.extras().isEmpty()) {
      data.checkFitsInMemory(lowestCount);
    }
    if (settings.extras().contains(Extra.RULES)) {
      rules =
          Optional.of(new RuleFinder(context.job().definition(), data, labels, minCount, warnings));
    }
    ResultSummary.Basis basis = basis(minCount);
    writer.ifPresent(
        to -> to.start(basis.engine(), data.size(), minCount, containing.names(), names));

    CountingSink counter = findFacets(minCount, names);
    Map<Extra, Long> extras = new EnumMap<>(Extra.class);
    if (!settings.extras().isEmpty()) {
      clock.run(Phase.ALSO, () -> findExtras(minCount, lowestCount, extras));
    }

    FindingsSummary findings = findings(minCount, counter.totals(), names);

    List<String> notes = new ArrayList<>(notes(minCount, counter.totals().facets()));
    rules.flatMap(RuleFinder::note).ifPresent(notes::add);
    stage("Writing");
    writer.ifPresent(to -> clock.run(Phase.WRITE, () -> counter.finish(to, notes)));
    return counter.summary(job, basis, names, extras, notes).with(findings);
  }

  /** Predicts what {@link #mine} would do, with this much work. */
  ResultSummary estimate(long nanos) {
    int minCount = settings.threshold().count(data.size(), this::topCount);
    stage("Estimating");
    Estimate estimate = Estimate.NONE;
    List<String> notes = List.of();
    if (containing.canMatch()) {
      ResultEstimator estimator = ResultEstimator.of(data, minCount, scope, context);
      estimate = context.clock().get(Phase.MINE, () -> estimator.estimate(nanos));
      notes = estimator.isHuge(nanos) ? List.of(estimator.advice()) : List.of();
    }
    boolean isEmpty = estimate.isExact() && estimate.facets() == 0;
    return ResultSummary.of(job, basis(minCount), estimate, isEmpty ? notes(minCount, 0) : notes);
  }

  /** Each option that {@link #mine} found fault with, and the rest of a sentence that says why. */
  Map<String, String> warnings() {
    return warnings;
  }

  private ResultSummary.Basis basis(int minCount) {
    return new ResultSummary.Basis(
        data.size(), minCount, data.engine(minCount).toString(), data.reason(minCount));
  }

  private int topCount(long itemsets) {
    stage("Choosing a threshold");
    return containing.canMatch()
        ? context.clock().get(Phase.THRESHOLD, () -> data.topCount(itemsets, scope))
        : 1;
  }

  /**
   * The lowest count of an item that the result can mention. Rarer items are not fetched, because a
   * large table has millions of them.
   */
  private int lowestCount(int minCount) {
    int frequent = data.names(minCount).size();
    boolean needsRareItems =
        settings.extras().contains(Extra.BORDER)
            || containing.items().stream().anyMatch(i -> i >= frequent);
    return needsRareItems ? 1 : minCount;
  }

  private CountingSink findFacets(int minCount, List<String> names) {
    FacetSink stored = writer.isPresent() ? writer.get() : CountingSink.DISCARD;
    Optional<KnownFacets> known =
        settings.path(Option.KNOWN_FACETS).map(f -> FacetFile.read(f, names, context.limits()));
    Path savedTo = settings.path(Option.SAVE_FACETS).orElse(null);
    if (savedTo == null) {
      return search(minCount, known, stored);
    }
    try (FacetFile saved = new FacetFile(savedTo, names, stored)) {
      try {
        return context.limits().explainingFullHeap(() -> search(minCount, known, saved));
      } catch (WildsetException stop) {
        int given = known.map(facets -> facets.sets().size()).orElse(0);
        throw saved.keepAfter(stop, minCount, given, !context.job().isStored());
      }
    }
  }

  private CountingSink search(int minCount, Optional<KnownFacets> known, FacetSink sink) {
    CountingSink counter = new CountingSink(context.limits(), sink);
    stage("Mining");
    if (known.isPresent()) {
      context.clock().run(Phase.MINE, () -> resume(minCount, known.get(), counter));
    } else if (containing.canMatch()) {
      context.clock().run(Phase.MINE, () -> searchAnew(minCount, counter));
    }
    return counter;
  }

  private void searchAnew(int minCount, CountingSink counter) {
    SearchForecast forecast = new SearchForecast(context, job, data, minCount, scope);
    data.searchElsewhere(minCount, scope, writer)
        .ifPresentOrElse(
            counter::add,
            () ->
                context
                    .limits()
                    .forecasting(forecast, () -> data.search(minCount, scope, counter)));
  }

  private void resume(int minCount, KnownFacets known, FacetSink sink) {
    int threads = settings.threads();
    ResumedSearch.search(data.inMemory(1), minCount, scope, known, threads, context.limits(), sink);
  }

  private void findExtras(int minCount, int lowestCount, Map<Extra, Long> found) {
    SetFamily transactions = data.inMemory(lowestCount);
    for (Extra extra : settings.extras()) {
      stage("Finding " + extra.noun());
      found.put(extra, containing.canMatch() ? find(extra, transactions, minCount) : 0);
    }
  }

  private long find(Extra extra, SetFamily transactions, int minCount) {
    Limit limit =
        extra == Extra.RULES
            ? ResultLimits.rules(
                settings.maxResults(), settings.isOn(Option.RULE_BASIS).orElse(false))
            : ResultLimits.itemsets(settings.maxResults());
    Patterns patterns = new Patterns(transactions, minCount, scope, limit, context.limits());
    return switch (extra) {
      case CLOSED -> patterns.closed((set, count) -> writer.ifPresent(w -> w.closed(set, count)));
      case KEYS -> patterns.keys((set, count) -> writer.ifPresent(w -> w.key(set, count)));
      case BORDER ->
          patterns.negativeBorder((set, count) -> writer.ifPresent(w -> w.border(set, count)));
      case RULES -> rules.orElseThrow().find(patterns, rule -> writer.ifPresent(w -> w.rule(rule)));
    };
  }

  private FindingsSummary findings(int minCount, SearchTotals totals, List<String> names) {
    if (settings.isOn(Option.NO_FINDINGS).orElse(false)) {
      writer.ifPresent(to -> to.withoutFindings("The job was mined with --no-findings."));
      return FindingsSummary.NONE;
    }
    stage("Finding pairs and bundles");
    FindingsStep step = new FindingsStep(context, job, data, minCount, containing.items());
    return context.clock().get(Phase.FINDINGS, () -> step.run(totals.sizeCounts(), names, writer));
  }

  private List<String> notes(int minCount, long facets) {
    if (data.size() == 0) {
      Source source = context.job().definition().source();
      return source != null && source.has(Option.WHERE)
          ? note("No transaction passes --where, so there are no facets. Check its values.")
          : note("The source holds no transactions, so there are no facets.");
    } else if (containing.absent() != null) {
      return note("No transaction holds \"%s\", so there are no facets.", containing.absent());
    } else if (minCount > data.size()) {
      return note(
          "The threshold, count %,d, exceeds the number of transactions, %,d, so there are no"
              + " facets.",
          minCount, data.size());
    } else if (facets == 0) {
      return note(
          "Fewer than %,d transactions hold what --containing names, so there are no facets.",
          minCount);
    } else if (data.commonestCount() < minCount) {
      return note(
          "No item is frequent: the commonest item has count %,d, and the threshold is %,d."
              + " The one facet is the empty set.",
          data.commonestCount(), minCount);
    }
    return List.of();
  }

  private void stage(String name) {
    context.progress().stage(context.job().definition().isGrouped() ? job + ": " + name : name);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static List<String> note(String format, Object... arguments) {
    return List.of(String.format(Locale.ROOT, format, arguments));
  }
}
