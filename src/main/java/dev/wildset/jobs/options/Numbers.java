package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the numbers that settings take, exactly and whatever the locale. */
final class Numbers {
  /** The digits are bounded because exact arithmetic on 1e-999999999 would not end. */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");

  private Numbers() {}

  static Optional<BigDecimal> decimal(String typed) {
    String number = typed.strip();
    return DECIMAL.matcher(number).matches()
        ? Optional.of(new BigDecimal(number))
        : Optional.empty();
  }

  /** Reads {@code 0.01} and {@code 1%} alike. */
  static Optional<BigDecimal> share(String typed) {
    String number = typed.strip();
    return number.endsWith("%")
        ? decimal(number.substring(0, number.length() - 1)).map(n -> n.movePointLeft(2))
        : decimal(number);
  }

  static long whole(Option setting, String typed, long least, long most) {
    return decimal(typed)
        .filter(number -> isWhole(number) && isWithin(number, least, most))
        .orElseThrow(
            () ->
                badInput(
                    "%s takes a whole number from %d to %,d, not \"%s\".",
                    setting, least, most, typed))
        .longValueExact();
  }

  static boolean isWhole(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0;
  }

  static boolean isWithin(BigDecimal number, long least, long most) {
    return number.compareTo(BigDecimal.valueOf(least)) >= 0
        && number.compareTo(BigDecimal.valueOf(most)) <= 0;
  }
}
