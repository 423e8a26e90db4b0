package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.patterns.RuleOptions;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Turns the settings for rules into {@link RuleOptions}. */
public final class RuleSettings {
  /** As in arules and mlxtend. */
  private static final String DEFAULT_CONFIDENCE = "0.8";

  private RuleSettings() {}

  /** Refuses senseless options before any data is read, by numbering the named items itself. */
  static void check(Settings settings) {
    List<String> named = new ArrayList<>(settings.all(Option.LHS));
    named.addAll(settings.all(Option.RHS));
    options(
        settings,
        ItemSet.of(settings.all(Option.LHS).stream().mapToInt(named::indexOf).toArray()),
        ItemSet.of(settings.all(Option.RHS).stream().mapToInt(named::indexOf).toArray()));
  }

  public static RuleOptions options(Settings settings, ItemSet lhs, ItemSet rhs) {
    String confidence = settings.get(Option.MIN_CONFIDENCE).orElse(DEFAULT_CONFIDENCE);
    String lift = settings.get(Option.MIN_LIFT).orElse("0");
    boolean basis = isBasis(settings);
    BigDecimal minConfidence =
        Numbers.share(confidence)
            .orElseThrow(
                () -> badInput("--min-confidence is like 0.8 or 80%%, not \"%s\".", confidence));
    BigDecimal minLift =
        Numbers.decimal(lift)
            .orElseThrow(() -> badInput("--min-lift is a ratio, like 1.5, not \"%s\".", lift));
    // The right side of a basis rule is all that its left side implies.
    int usualRhs = basis ? RuleOptions.ANY : Math.max(1, rhs.size());
    int maxRhs = length(settings, Option.MAX_RHS, usualRhs);
    int maxLength = length(settings, Option.MAX_RULE_LENGTH, RuleOptions.ANY);
    if (!Numbers.isWithin(minConfidence, 0, 1) || minConfidence.scale() > 100) {
      throw badInput(
          "--min-confidence is a fraction from 0 to 1, like 0.8, not %s.", minConfidence);
    }
    if (minLift.signum() < 0 || minLift.scale() > 100) {
      throw badInput("--min-lift is a ratio of 0 or more, like 1.5, not %s.", minLift);
    }
    checkSides(lhs, rhs, maxRhs, maxLength);
    return new RuleOptions(minConfidence, minLift, maxRhs, maxLength, lhs, rhs, basis);
  }

  /** Refuses sides and lengths that no rule could meet. */
  private static void checkSides(ItemSet lhs, ItemSet rhs, int maxRhs, int maxLength) {
    if (lhs.intersectionSize(rhs) > 0) {
      throw badInput("An item cannot be on both sides of a rule. Take it out of --lhs or --rhs.");
    }
    int right = Math.max(1, rhs.size());
    if (maxRhs < right) {
      throw badInput(
          "--max-rhs %d leaves no room for the right side. Use %d or more.", maxRhs, right);
    }
    int shortest = Math.max(1, lhs.size()) + right;
    if (maxLength < shortest) {
      throw badInput(
          "--max-rule-length %d leaves no room for both sides. Use %d or more.",
          maxLength, shortest);
    }
  }

  private static int length(Settings settings, Option setting, int otherwise) {
    if (settings.get(setting).filter("any"::equalsIgnoreCase).isPresent()) {
      return RuleOptions.ANY;
    }
    return settings.whole(setting, 1, RuleOptions.ANY).map(Long::intValue).orElse(otherwise);
  }

  private static boolean isBasis(Settings settings) {
    String typed = settings.get(Option.RULE_BASIS).orElse("false");
    if (!typed.matches("true|false")) {
      throw badInput("--rule-basis is true or false, not \"%s\".", typed);
    }
    return Boolean.parseBoolean(typed);
  }
}
