package dev.wildset.jobs.options;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.LongToIntFunction;

/** How often an itemset must occur, as the user put it. */
public sealed interface Threshold {
  /** The threshold of a job that names none. */
  Threshold DEFAULT = new Top(1000);

  /**
   * The count that this comes to, 1 or more.
   *
   * @param topCount the highest count at which that many itemsets are frequent
   */
  int count(int transactions, LongToIntFunction topCount);

  /** The value of {@code --min-count}. */
  static Threshold ofCount(String typed) {
    boolean isShare =
        typed.endsWith("%")
            || Numbers.decimal(typed)
                .filter(n -> !Numbers.isWhole(n) && Numbers.isWithin(n, 0, 1))
                .isPresent();
    if (isShare) {
      throw badInput(
          "--min-count is a number of transactions. For a share of them, use --min-support %s.",
          typed);
    }
    return new Count((int) Numbers.whole(Option.MIN_COUNT, typed, 1, Integer.MAX_VALUE));
  }

  /** The value of {@code --min-support}. */
  static Threshold ofSupport(String typed) {
    Optional<BigDecimal> share = Numbers.share(typed).filter(number -> number.signum() > 0);
    if (share.isPresent() && Numbers.isWithin(share.get(), 0, 1)) {
      return new Support(share.get());
    }
    throw badInput(
        "--min-support is a share of the transactions, above 0 and at most 1, such as 0.01 or 1%%;"
            + " \"%s\" is not.%s",
        typed, Numbers.decimal(typed).map(Threshold::whatWasMeant).orElse(""));
  }

  private static String whatWasMeant(BigDecimal number) {
    if (number.signum() <= 0) {
      return " For every itemset that occurs at all, use --min-count 1.";
    }
    String digits = number.stripTrailingZeros().toPlainString();
    String percent = Numbers.isWithin(number, 0, 100) ? "--min-support " + digits + "%" : "";
    String count = Numbers.isWhole(number) ? "--min-count " + digits : "";
    String either = percent.isEmpty() || count.isEmpty() ? "" : " or ";
    return percent.isEmpty() && count.isEmpty()
        ? ""
        : " Did you mean " + percent + either + count + "?";
  }

  /** At least this many transactions. */
  record Count(int least) implements Threshold {
    @Override
    public int count(int transactions, LongToIntFunction topCount) {
      return least;
    }
  }

  /** At least this share of the transactions. As a double, 0.07 of 100 would round up to 8. */
  record Support(BigDecimal share) implements Threshold {
    @Override
    public int count(int transactions, LongToIntFunction topCount) {
      BigDecimal exact = share.multiply(BigDecimal.valueOf(transactions));
      return Math.max(1, exact.setScale(0, RoundingMode.CEILING).intValueExact());
    }
  }

  /** As high as leaves this many frequent itemsets of two or more items. */
  record Top(long itemsets) implements Threshold {
    @Override
    public int count(int transactions, LongToIntFunction topCount) {
      return topCount.applyAsInt(itemsets);
    }
  }
}
