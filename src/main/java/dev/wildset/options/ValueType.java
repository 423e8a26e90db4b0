package dev.wildset.options;

import static dev.wildset.core.Failures.badInput;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A kind of value, with the parser that refuses any text that is not of this kind. Numbers are read
 * as a {@link BigDecimal}, exactly and whatever the locale.
 */
@FunctionalInterface
interface ValueType {
  /** Any text. If it names a type of a higher layer, such as a layout, that type checks it. */
  ValueType TEXT = (option, typed) -> typed;

  /** The name of a file. It is made absolute, so that a job can run again from any folder. */
  ValueType PATH = (option, typed) -> Path.of(typed);

  ValueType SWITCH = ValueType::trueOrFalse;
  ValueType LINES = ValueType::lines;
  ValueType POSITIVE_INT = whole(1, Integer.MAX_VALUE);
  ValueType LENGTH_OR_ANY = ValueType::lengthOrAny;
  ValueType COUNT = ValueType::count;
  ValueType SUPPORT = ValueType::support;
  ValueType SHARE = ValueType::fraction;
  ValueType RATIO = ValueType::ratio;
  ValueType SECONDS = ValueType::seconds;

  /** The digits are bounded because exact arithmetic on 1e-999999999 would not end. */
  Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");

  int MAX_DECIMAL_PLACES = 100;
  long MAX_SECONDS = 1_000_000_000;

  Object parse(Option option, String typed);

  /** A whole number from {@code least} to {@code most}. */
  static ValueType whole(long least, long most) {
    String refusal = "%s takes a whole number from %d to %,d, not \"%s\".";
    return (option, typed) ->
        decimal(typed)
            .filter(number -> isWhole(number) && isWithin(number, least, most))
            .orElseThrow(() -> badInput(refusal, option, least, most, typed));
  }

  private static String trueOrFalse(Option option, String typed) {
    if (!typed.equals("true") && !typed.equals("false")) {
      throw badInput("%s is true or false, not \"%s\".", option, typed);
    }
    return typed;
  }

  private static BigDecimal lines(Option option, String typed) {
    if (!typed.matches("\\d{1,9}")) {
      throw badInput("%s takes a number of lines, not \"%s\".", option, typed);
    }
    return new BigDecimal(typed);
  }

  private static Object lengthOrAny(Option option, String typed) {
    return typed.equalsIgnoreCase("any")
        ? BigDecimal.valueOf(Integer.MAX_VALUE)
        : POSITIVE_INT.parse(option, typed);
  }

  private static Object count(Option option, String typed) {
    if (typed.endsWith("%")
        || decimal(typed).filter(n -> !isWhole(n) && isWithin(n, 0, 1)).isPresent()) {
      throw badInput(
          "%s is a number of transactions. For a share of them, use --min-support %s.",
          option, typed);
    }
    return POSITIVE_INT.parse(option, typed);
  }

  private static BigDecimal support(Option option, String typed) {
    Optional<BigDecimal> share = share(typed).filter(n -> n.signum() > 0 && isWithin(n, 0, 1));
    if (share.isEmpty()) {
      throw badInput(
          "%s is a share of the transactions, above 0 and at most 1, such as 0.01 or 1%%;"
              + " \"%s\" is not.%s",
          option, typed, decimal(typed).map(ValueType::suggestThreshold).orElse(""));
    }
    return share.get();
  }

  private static String suggestThreshold(BigDecimal number) {
    if (number.signum() <= 0) {
      return " For every itemset that occurs at all, use --min-count 1.";
    }
    String digits = number.stripTrailingZeros().toPlainString();
    String percent = isWithin(number, 0, 100) ? "--min-support " + digits + "%" : "";
    String count = isWhole(number) ? "--min-count " + digits : "";
    String either = percent.isEmpty() || count.isEmpty() ? "" : " or ";
    return percent.isEmpty() && count.isEmpty()
        ? ""
        : " Did you mean " + percent + either + count + "?";
  }

  private static BigDecimal fraction(Option option, String typed) {
    BigDecimal share =
        share(typed)
            .orElseThrow(() -> badInput("%s is like 0.8 or 80%%, not \"%s\".", option, typed));
    if (!isWithin(share, 0, 1) || share.scale() > MAX_DECIMAL_PLACES) {
      throw badInput("%s is a fraction from 0 to 1, like 0.8, not %s.", option, share);
    }
    return share;
  }

  private static BigDecimal ratio(Option option, String typed) {
    BigDecimal ratio =
        decimal(typed)
            .orElseThrow(() -> badInput("%s is a ratio, like 1.5, not \"%s\".", option, typed));
    if (ratio.signum() < 0 || ratio.scale() > MAX_DECIMAL_PLACES) {
      throw badInput("%s is a ratio of 0 or more, like 1.5, not %s.", option, ratio);
    }
    return ratio;
  }

  private static BigDecimal seconds(Option option, String typed) {
    return decimal(typed)
        .filter(n -> n.signum() > 0 && isWithin(n, 0, MAX_SECONDS))
        .orElseThrow(() -> badInput("%s takes a number above 0, not \"%s\".", option, typed));
  }

  private static Optional<BigDecimal> decimal(String typed) {
    return Optional.of(typed.strip()).filter(DECIMAL.asMatchPredicate()).map(BigDecimal::new);
  }

  /** Reads {@code 0.01} and {@code 1%} alike. */
  private static Optional<BigDecimal> share(String typed) {
    String number = typed.strip();
    return number.endsWith("%")
        ? decimal(number.substring(0, number.length() - 1)).map(n -> n.movePointLeft(2))
        : decimal(number);
  }

  private static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }

  private static boolean isWithin(BigDecimal number, long least, long most) {
    return number.compareTo(BigDecimal.valueOf(least)) >= 0
        && number.compareTo(BigDecimal.valueOf(most)) <= 0;
  }
}
