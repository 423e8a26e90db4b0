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
  /** The default of arules and mlxtend too. */
  private static final BigDecimal DEFAULT_CONFIDENCE = new BigDecimal("0.8");

  private RuleSettings() {}

  /**
   * Refuses senseless options before any data is read. The named items get numbers of their own.
   */
  static void check(Settings settings) {
    List<String> named = new ArrayList<>(settings.all(Option.LHS));
    named.addAll(settings.all(Option.RHS));
    options(
        settings,
        ItemSet.of(settings.all(Option.LHS).stream().mapToInt(named::indexOf).toArray()),
        ItemSet.of(settings.all(Option.RHS).stream().mapToInt(named::indexOf).toArray()));
  }

  public static RuleOptions options(Settings settings, ItemSet lhs, ItemSet rhs) {
    boolean basis = settings.isOn(Option.RULE_BASIS).orElse(false);
    // The right side of a basis rule is all that its left side implies.
    long defaultMaxRhs = basis ? RuleOptions.ANY : Math.max(1, rhs.size());
    int maxRhs = settings.whole(Option.MAX_RHS).orElse(defaultMaxRhs).intValue();
    int maxLength =
        settings.whole(Option.MAX_RULE_LENGTH).map(Long::intValue).orElse(RuleOptions.ANY);
    BigDecimal minConfidence = settings.number(Option.MIN_CONFIDENCE).orElse(DEFAULT_CONFIDENCE);
    BigDecimal minLift = settings.number(Option.MIN_LIFT).orElse(BigDecimal.ZERO);
    Option shorter = settings.maxSize() < maxLength ? Option.MAX_SIZE : Option.MAX_RULE_LENGTH;
    maxLength = Math.min(maxLength, settings.maxSize());
    checkSides(lhs, rhs, maxRhs, shorter, maxLength);
    return new RuleOptions(minConfidence, minLift, maxRhs, maxLength, lhs, rhs, basis);
  }

  /** Refuses sides and lengths that no rule could meet. */
  private static void checkSides(
      ItemSet lhs, ItemSet rhs, int maxRhs, Option limit, int maxLength) {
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
          "%s %d leaves no room for both sides. Use %d or more.", limit, maxLength, shortest);
    }
  }
}
