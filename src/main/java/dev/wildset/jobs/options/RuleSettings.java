package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.patterns.RuleOptions;
import dev.wildset.core.patterns.RuleSide;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the settings for rules into {@link RuleOptions}. */
public final class RuleSettings {
  /** The default of arules and mlxtend too. */
  private static final BigDecimal DEFAULT_CONFIDENCE = new BigDecimal("0.8");

  private RuleSettings() {}

  /**
   * Refuses senseless options before any data is read. The named items get numbers of their own.
   */
  static void check(Settings settings) {
    List<String> named =
        Stream.of(Option.LHS, Option.LHS_ANY, Option.RHS, Option.RHS_ANY)
            .flatMap(option -> settings.all(option).stream())
            .toList();
    Function<Option, ItemSet> items =
        option -> ItemSet.of(settings.all(option).stream().mapToInt(named::indexOf).toArray());
    options(
        settings,
        new RuleSide(items.apply(Option.LHS), items.apply(Option.LHS_ANY)),
        new RuleSide(items.apply(Option.RHS), items.apply(Option.RHS_ANY)));
  }

  public static RuleOptions options(Settings settings, RuleSide lhs, RuleSide rhs) {
    boolean basis = settings.isOn(Option.RULE_BASIS).orElse(false);
    // The right side of a basis rule is all that its left side implies.
    long defaultMaxRhs = basis ? RuleOptions.ANY : rhs.shortest();
    int maxRhs =
        settings.has(Option.RHS_COLUMN)
            ? 1
            : settings.whole(Option.MAX_RHS).orElse(defaultMaxRhs).intValue();
    int maxLength =
        settings.whole(Option.MAX_RULE_LENGTH).map(Long::intValue).orElse(RuleOptions.ANY);
    BigDecimal minConfidence = settings.number(Option.MIN_CONFIDENCE).orElse(DEFAULT_CONFIDENCE);
    BigDecimal minLift = settings.number(Option.MIN_LIFT).orElse(BigDecimal.ZERO);
    Option shorter = settings.maxSize() < maxLength ? Option.MAX_SIZE : Option.MAX_RULE_LENGTH;
    maxLength = Math.min(maxLength, settings.maxSize());
    checkSides(lhs, rhs, maxRhs, shorter, maxLength);
    BigDecimal improvement = settings.number(Option.MIN_IMPROVEMENT).orElse(null);
    return new RuleOptions(minConfidence, minLift, improvement, maxRhs, maxLength, lhs, rhs, basis);
  }

  /** Refuses sides and lengths that no rule could meet. */
  private static void checkSides(
      RuleSide lhs, RuleSide rhs, int maxRhs, Option limit, int maxLength) {
    if (lhs.all().intersectionSize(rhs.all()) > 0) {
      throw badInput("An item cannot be on both sides of a rule. Take it out of --lhs or --rhs.");
    }
    int right = rhs.shortest();
    if (maxRhs < right) {
      throw badInput(
          "--max-rhs %d leaves no room for the right side. Use %d or more.", maxRhs, right);
    }
    int shortest = lhs.shortest() + right;
    if (maxLength < shortest) {
      throw badInput(
          "%s %d leaves no room for both sides. Use %d or more.", limit, maxLength, shortest);
    }
  }
}
