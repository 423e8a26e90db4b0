package dev.wildset.cli.options;

import dev.wildset.query.Questions;
import picocli.CommandLine.Option;

/** The flags that say how many itemsets may be listed. */
public final class ListingOptions {
  @Option(names = "--max-rows", paramLabel = "N", description = "Stops after N itemsets.")
  private long maxRows = Long.MAX_VALUE;

  @Option(
      names = "--max-results",
      paramLabel = "N",
      description =
          "Refuses to list more than N itemsets. Default: " + Questions.DEFAULT_LISTING_LIMIT + ".")
  private long limit = Questions.DEFAULT_LISTING_LIMIT;

  public long maxRows() {
    return maxRows;
  }

  public long limit() {
    return limit;
  }

  public boolean isGiven() {
    return maxRows != Long.MAX_VALUE || limit != Questions.DEFAULT_LISTING_LIMIT;
  }
}
