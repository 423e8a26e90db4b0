package dev.wildset.jobs.run;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Names;
import dev.wildset.core.patterns.NearMisses;
import dev.wildset.core.patterns.Patterns;
import dev.wildset.core.patterns.Rule;
import dev.wildset.core.patterns.RuleOptions;
import dev.wildset.core.patterns.RuleSide;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.engine.Transactions;
import dev.wildset.input.ItemFilter;
import dev.wildset.jobs.options.Definition;
import dev.wildset.jobs.options.RuleSettings;
import dev.wildset.jobs.options.Settings;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rules of one result that the options ask for, or says why there are none. */
final class RuleFinder {
  private final Definition definition;
  private final Settings settings;
  private final Transactions data;
  private final Map<String, String> labels;
  private final int minCount;
  private final List<String> frequent;
  private final Map<String, String> warnings;

  /** Null if no rule can have such a side. */
  private final @Nullable RuleSide lhs;

  private final @Nullable RuleSide rhs;
  private @Nullable String note;

  /** Looks up the named items at once, so that a typo is refused before the search for facets. */
  RuleFinder(
      Definition definition,
      Transactions data,
      Map<String, String> labels,
      int minCount,
      Map<String, String> warnings) {
    this.definition = definition;
    this.data = data;
    this.labels = labels;
    this.minCount = minCount;
    this.warnings = warnings;
    settings = definition.settings();
    frequent = data.names(minCount);
    lhs = side(Option.LHS, Option.LHS_ANY);
    Optional<String> column = settings.get(Option.RHS_COLUMN);
    rhs = column.isPresent() ? valuesOf(column.get()) : side(Option.RHS, Option.RHS_ANY);
  }

  /** Passes on the rules, and returns their number. */
  long find(Patterns patterns, Consumer<Rule> sink) {
    if (lhs == null || rhs == null) {
      note =
          format(
              "There are no rules: the items that they must hold do not reach count %,d.",
              minCount);
      return 0;
    }
    RuleOptions options = RuleSettings.options(settings, lhs, rhs);
    NearMisses misses = new NearMisses();
    long rules = patterns.rules(options, misses, sink);
    if (rules == 0) {
      note = "There are no rules: " + cause(options, misses);
      warnOfSeveralItems(lhs, Option.LHS, Option.LHS_ANY);
      warnOfSeveralItems(rhs, Option.RHS, Option.RHS_ANY);
    }
    return rules;
  }

  /** Why {@link #find} found nothing, if so. */
  Optional<String> note() {
    return Optional.ofNullable(note);
  }

  private String cause(RuleOptions options, NearMisses misses) {
    if (!misses.hasFrequentRule()) {
      if (options.needsMinimalLhs()) {
        return format(
            "none of the kind asked for both reaches the threshold, count %,d, and passes %2$s. Try without %2$s.",
            minCount, given(Option.MIN_IMPROVEMENT));
      }
      String advice = minCount > 1 ? " Lower --min-count or --min-support." : "";
      return format(
          "none of the kind asked for reaches the threshold, count %,d.%s", minCount, advice);
    }
    String best = misses.bestConfidence().toPlainString();
    if (!misses.reachesConfidence(options.minConfidence())) {
      return format(
          "the best confidence is %s, and --min-confidence is %s. Lower it.",
          best, options.minConfidence().toPlainString());
    }
    boolean lifts = misses.hasLiftingRule() || options.minLift().signum() == 0;
    return format(
        "the best confidence is %s, but no rule that is confident enough passes %s.",
        best, given(lifts ? Option.MIN_IMPROVEMENT : Option.MIN_LIFT));
  }

  /** Names those of this option and {@code --rule-basis} that were given. */
  private String given(Option option) {
    Stream<Option> both = Stream.of(option, Option.RULE_BASIS);
    return String.join(" and ", both.filter(settings::has).map(Option::toString).toList());
  }

  private void warnOfSeveralItems(RuleSide side, Option all, Option any) {
    if (side.all().size() > 1) {
      warnings.put(
          all.toString(),
          format(
              "asks for rules with all %d of its items on that side together. For rules with any"
                  + " one of them, use %s.",
              side.all().size(), any));
    }
  }

  private @Nullable RuleSide side(Option all, Option any) {
    NamedItems required = NamedItems.of(all, definition, data, labels);
    boolean areFrequent = frequentAmong(all).size() == required.items().size();
    ItemSet choices = frequentAmong(any);
    boolean hasChoice = !settings.has(any) || !choices.isEmpty();
    return required.canMatch() && areFrequent && hasChoice
        ? new RuleSide(required.items(), choices)
        : null;
  }

  /** The frequent items that an option names. Each other one gets a warning. */
  private ItemSet frequentAmong(Option option) {
    ItemSet items = ItemSet.EMPTY;
    for (String typed : settings.all(option)) {
      String name = NamedItems.normalizedName(option, typed, definition.source());
      if (frequent.contains(name)) {
        items = items.with(frequent.indexOf(name));
      } else {
        String reason =
            data.itemNamed(name).isPresent()
                ? "the item is rarer than the threshold."
                : "no transaction holds such an item. "
                    + Names.didYouMeanItem(name, frequent.stream(), labels)
                        .orElse("Check its case and spelling.");
        warnings.put(format("%s \"%s\"", option, name), "can never match: " + reason);
      }
    }
    return items;
  }

  /** A categorical column gives the items {@code column=value}. */
  private @Nullable RuleSide valuesOf(String typed) {
    List<String> columns = columnsOf(frequent);
    String column = among(columns, typed).orElse(null);
    if (column != null) {
      ItemSet items = ItemSet.range(frequent.size());
      return new RuleSide(
          ItemSet.EMPTY, items.filter(i -> frequent.get(i).startsWith(column + "=")));
    }
    List<String> all = columnsOf(data.names(1));
    if (among(all, typed).isEmpty() && !definition.isGrouped()) {
      throw badInput(
          "--rhs-column \"%s\": no item comes from such a column. %s",
          typed,
          all.isEmpty()
              ? "It is for --layout categorical; name single items with --rhs-any."
              : Names.closest(typed, all)
                  .map("Did you mean \"%s\"?"::formatted)
                  .orElse("`wildset inspect` shows the items."));
    }
    warnings.put(
        format("--rhs-column \"%s\"", typed), "can never match: it has no frequent value.");
    return null;
  }

  private static List<String> columnsOf(List<String> items) {
    return items.stream()
        .filter(item -> item.contains("="))
        .map(item -> item.substring(0, item.indexOf('=')))
        .distinct()
        .toList();
  }

  /** As for other options, the exact name of a column wins over one in another case. */
  private static Optional<String> among(List<String> columns, String typed) {
    return columns.contains(typed)
        ? Optional.of(typed)
        : columns.stream()
            .filter(column -> ItemFilter.fold(column).equals(ItemFilter.fold(typed)))
            .findFirst();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
