package dev.wildset.jobs.run;

import dev.wildset.core.findings.Counts;
import dev.wildset.core.findings.FindingsSearch;
import dev.wildset.core.findings.LargeTransactions;
import dev.wildset.core.findings.PairCounts;
import dev.wildset.core.findings.Suggestions;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.Transactions;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import dev.wildset.store.catalog.NamedBundle;
import dev.wildset.store.write.FindingsWriter;
import dev.wildset.store.write.ResultWriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds pairs, bundles and suggestions to a result whose facets are known. Nobody asked for them, so
 * whatever cannot be afforded is left out with a note, and the run goes on.
 */
final class FindingsStep {
  /** Each stored pair spells out the names of its items. */
  private static final long MAX_NAME_CHARACTERS = 500_000_000;

  private final RunContext context;
  private final String job;
  private final Transactions data;
  private final int minCount;
  private final ItemSet containing;
  private final List<String> notes = new ArrayList<>();

  /** What is still to be found, for the note if the work is cut short. */
  private String missing = "Pairs, bundles and suggestions";

  private @Nullable String warning;
  private int[] itemCounts = new int[0];
  private @Nullable PairCounts allPairs;
  private FindingsSearch.@Nullable Bundles bundles;
  private Suggestions suggestions = Suggestions.NONE;

  FindingsStep(
      RunContext context, String job, Transactions data, int minCount, ItemSet containing) {
    this.context = context;
    this.job = job;
    this.data = data;
    this.minCount = minCount;
    this.containing = containing;
  }

  /**
   * Finds and stores the findings.
   *
   * @param sizeCounts the number of the result's itemsets of each size, up to the largest
   */
  FindingsSummary run(
      List<BigInteger> sizeCounts, List<String> names, Optional<ResultWriter> writer) {
    context
        .limits()
        .tryOptional(() -> find(sizeCounts, names, writer.isPresent()))
        .ifPresent(reason -> note("%s were left out. %s", missing, reason));
    String note = notes.isEmpty() ? null : String.join(" ", notes);
    writer.ifPresent(
        to -> context.limits().uncharged(() -> write(to.findings(allPairs != null, note))));
    if (bundles == null) {
      return new FindingsSummary(null, note, warning);
    }
    return new FindingsSummary(
        bundles.ranked().stream()
            .map(
                b ->
                    new NamedBundle(
                        CountingSink.named(b.items(), names), b.count(), b.lift(), b.pValue()))
            .toList(),
        note,
        warning);
  }

  private void find(List<BigInteger> sizeCounts, List<String> names, boolean isStored) {
    try (Counts counts = data.counts(minCount)) {
      FindingsSearch search = new FindingsSearch(counts, data.size(), context.limits());
      if (!limitsBasketSize()) {
        search.largeTransactions().ifPresent(this::warn);
      }
      itemCounts = counts.itemCounts(counts.items(minCount));
      BigInteger frequentPairs = sizeCounts.size() > 2 ? sizeCounts.get(2) : BigInteger.ZERO;
      PairCounts pairs =
          frequentPairs.signum() == 0 ? PairCounts.NONE : search.pairs(minCount, containing);
      if (nameCharacters(pairs, names) > MAX_NAME_CHARACTERS) {
        note("Pairs were left out: the names of their items would take too much room.");
      } else if (pairs.size() == frequentPairs.longValue()) {
        allPairs = pairs;
      } else {
        note(
            "Pairs were left out: there are %,d, and there is room for %,d. Raise the threshold.",
            frequentPairs, search.maxPairs());
      }
      missing = "Bundles and suggestions";
      bundles = search.bundles(minCount, containing, pairs, sizeCounts);
      if (!bundles.isExhaustive()) {
        note(
            "There are too many itemsets to test them all, so the bundles were grown from the best"
                + " pairs. Their figures are exact.");
      }
      missing = "Suggestions";
      // Nothing would show the suggestions of a dry run.
      if (isStored) {
        suggest(search);
      }
    }
  }

  private static long nameCharacters(PairCounts pairs, List<String> names) {
    return IntStream.range(0, pairs.items())
        .mapToLong(item -> (long) pairs.partners(item).length * names.get(item).length())
        .sum();
  }

  private void suggest(FindingsSearch search) {
    suggestions = search.suggestions(context.settings().threads());
    int wanted = search.itemsToSuggest();
    if (suggestions.items() < wanted) {
      note(
          "Suggestions draw on only the %,d commonest of %,d items, since counting the pairs of"
              + " the others would take too much time or memory.",
          suggestions.items(), wanted);
    }
  }

  private void write(FindingsWriter writer) {
    if (allPairs != null) {
      writer.pairs(allPairs, itemCounts, data.size());
    }
    if (bundles != null) {
      writer.bundles(bundles.ranked());
    }
    writer.suggestions(suggestions);
  }

  /** Below any limit some transactions are the largest, so the advice would never end. */
  private boolean limitsBasketSize() {
    Source source = context.job().definition().source();
    return source != null && source.has(Option.MAX_BASKET_SIZE);
  }

  private void warn(LargeTransactions large) {
    warning =
        String.format(
            Locale.ROOT,
            "%sOnly %,d of the %,d transactions, those with %,d or more items, supply %.0f%% of all"
                + " pairs, and so decide which items seem to go together. --max-basket-size %d leaves them out.",
            context.job().definition().isGrouped() ? job + ": " : "",
            large.count(),
            data.size(),
            large.minSize(),
            100 * large.share(),
            large.minSize() - 1);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void note(String format, Object... arguments) {
    notes.add(String.format(Locale.ROOT, format, arguments));
  }
}
