package dev.wildset.jobs.options;

import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.LongToIntFunction;

/** How often an itemset must occur, as the user put it. */
public sealed interface Threshold {
  /** The threshold of a job that names none. */
  Threshold DEFAULT = new Top(1000);

  /**
   * The threshold as a number of transactions, 1 or more.
   *
   * @param topCount gives the highest count at which a given number of itemsets are frequent
   */
  int count(int transactions, LongToIntFunction topCount);

  /** The threshold that one value of {@code --min-count} or {@code --min-support} stands for. */
  static Threshold of(Option option, String typed) {
    return Settings.of(OptionValues.NONE.plus(option, typed)).threshold();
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

  /** The highest count at which this many itemsets of two or more items are frequent. */
  record Top(long itemsets) implements Threshold {
    @Override
    public int count(int transactions, LongToIntFunction topCount) {
      return topCount.applyAsInt(itemsets);
    }
  }
}
