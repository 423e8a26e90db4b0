package dev.wildset.cli;

import dev.wildset.jobs.options.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code mine} that ask for more than facets and rows. */
final class AlsoOptions {
  @Option(
      names = "--also",
      paramLabel = "WHAT",
      split = ",",
      description = "Further results: closed, keys, border (minimal infrequent sets), rules.")
  private List<String> also = new ArrayList<>();

  @Option(
      names = "--min-confidence",
      paramLabel = "SHARE",
      description = "The lowest confidence of a rule. Default: 0.8.")
  private @Nullable String minConfidence;

  @Option(names = "--min-lift", paramLabel = "RATIO", description = "The lowest lift of a rule.")
  private @Nullable String minLift;

  @Option(
      names = "--max-rhs",
      paramLabel = "N",
      description = "The most items on a rule's right side, or `any`. Default: 1.")
  private @Nullable String maxRhs;

  @Option(
      names = "--max-rule-length",
      paramLabel = "N",
      description = "The most items on both sides together. Default: any.")
  private @Nullable String maxRuleLength;

  @Option(
      names = "--lhs",
      paramLabel = "ITEM",
      description = "Only rules with this item on the left. Repeatable.")
  private List<String> lhs = new ArrayList<>();

  @Option(
      names = "--rhs",
      paramLabel = "ITEM",
      description = "Only rules with this item on the right. Repeatable.")
  private List<String> rhs = new ArrayList<>();

  @Option(
      names = "--rule-basis",
      description = "Only the non-redundant rules, from a minimal key to a closed set.")
  private boolean ruleBasis;

  @Option(
      names = "--max-results",
      paramLabel = "N",
      description = "The most results of each kind; more are refused. Default: 5000000.")
  private @Nullable String maxResults;

  Settings.Builder addTo(Settings.Builder settings) {
    return settings
        .setAll(dev.wildset.options.Option.ALSO, also)
        .set(dev.wildset.options.Option.MIN_CONFIDENCE, minConfidence)
        .set(dev.wildset.options.Option.MIN_LIFT, minLift)
        .set(dev.wildset.options.Option.MAX_RHS, maxRhs)
        .set(dev.wildset.options.Option.MAX_RULE_LENGTH, maxRuleLength)
        .setAll(dev.wildset.options.Option.LHS, lhs)
        .setAll(dev.wildset.options.Option.RHS, rhs)
        .set(dev.wildset.options.Option.RULE_BASIS, ruleBasis ? "true" : null)
        .set(dev.wildset.options.Option.MAX_RESULTS, maxResults);
  }
}
