package dev.wildset.jobs.options;

import dev.wildset.core.Limit;

/** The limits that {@code --max-results} sets, each with the options that shorten its listing. */
public final class ResultLimits {
  private ResultLimits() {}

  /** The limit on closed sets, minimal keys or the negative border. */
  public static Limit itemsets(long max) {
    return of(max, "Raise --min-support or leave items out");
  }

  /** The limit on rules, where {@code basis} says whether only the basis was asked for. */
  public static Limit rules(long max, boolean basis) {
    return of(
        max,
        "Raise --min-support or --min-confidence, narrow the request with --max-rule-length,"
            + " --max-rhs, --lhs, --rhs or --min-improvement"
            + (basis ? "" : ", ask for the non-redundant ones with --rule-basis"));
  }

  /** The limit on the sets of columns that identify a row. */
  public static Limit uniqueColumns(long max) {
    return of(max, "Ask for short ones with --max-size, leave columns out with --skip-columns");
  }

  private static Limit of(long max, String howToGetFewer) {
    return new Limit(max, howToGetFewer + ", or raise the limit with --max-results.");
  }
}
