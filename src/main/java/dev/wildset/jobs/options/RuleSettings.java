package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.patterns.RuleOptions;
import dev.wildset.core.sets.ItemSet;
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
    List<String> named = new ArrayList<>(settings.all(Setting.LHS));
    named.addAll(settings.all(Setting.RHS));
    options(
        settings,
        ItemSet.of(settings.all(Setting.LHS).stream().mapToInt(named::indexOf).toArray()),
        ItemSet.of(settings.all(Setting.RHS).stream().mapToInt(named::indexOf).toArray()));
  }

  public static RuleOptions options(Settings settings, ItemSet lhs, ItemSet rhs) {
    String confidence = settings.get(Setting.MIN_CONFIDENCE).orElse(DEFAULT_CONFIDENCE);
    String lift = settings.get(Setting.MIN_LIFT).orElse("0");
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
    return new RuleOptions(
        minConfidence,
        minLift,
        length(settings, Setting.MAX_RHS, usualRhs),
        length(settings, Setting.MAX_RULE_LENGTH, RuleOptions.ANY),
        lhs,
        rhs,
        basis);
  }

  private static int length(Settings settings, Setting setting, int otherwise) {
    if (settings.get(setting).filter("any"::equalsIgnoreCase).isPresent()) {
      return RuleOptions.ANY;
    }
    return settings.whole(setting, 1, RuleOptions.ANY).map(Long::intValue).orElse(otherwise);
  }

  private static boolean isBasis(Settings settings) {
    String typed = settings.get(Setting.RULE_BASIS).orElse("false");
    if (!typed.matches("true|false")) {
      throw badInput("--rule-basis is true or false, not \"%s\".", typed);
    }
    return Boolean.parseBoolean(typed);
  }
}
