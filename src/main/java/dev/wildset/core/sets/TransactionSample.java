package dev.wildset.core.sets;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A seeded random share of the transactions. At a threshold scaled alike, it has about the same
 * frequent itemsets as all of them (Toivonen 1996).
 *
 * @param occurrences the items in all transactions together, sampled or not
 */
public record TransactionSample(SetFamily sets, double share, long occurrences) {
  /** Up to this many occurrences are quick enough to take whole. */
  private static final double FEW_OCCURRENCES = 2e6;

  /** At this threshold, chance moves a count by about 5%. */
  private static final double GOOD_COUNT = 400;

  /** Below this threshold, chance decides too much of what is frequent. */
  private static final double LOWEST_COUNT = 20;

  /** Draws a sample, unless one that is large enough has more than this many occurrences. */
  public static Optional<TransactionSample> draw(
      Iterable<SetFamily> pieces, int minCount, long maxOccurrences) {
    long occurrences = 0;
    int universe = 0;
    for (SetFamily piece : pieces) {
      occurrences += piece.occurrences();
      universe = piece.universe();
    }
    double wanted = Math.max(FEW_OCCURRENCES / occurrences, GOOD_COUNT / minCount);
    double share = Math.min(1, Math.min(wanted, (maxOccurrences + 1.0) / occurrences));
    if (share < 1 && share * minCount < LOWEST_COUNT) {
      return Optional.empty();
    }
    if (share == 1 && pieces instanceof List<SetFamily> held && held.size() == 1) {
      return Optional.of(new TransactionSample(held.get(0), 1, occurrences));
    }
    // The scaled threshold is then a whole number.
    share = Math.floor(share * minCount) / minCount;
    SplittableRandom random = new SplittableRandom(1);
    SetFamily.Builder kept = new SetFamily.Builder();
    for (SetFamily piece : pieces) {
      for (int set = 0; set < piece.size(); set++) {
        if (random.nextDouble() < share) {
          kept.addSet(piece, set);
        }
      }
    }
    return Optional.of(new TransactionSample(kept.build(universe), share, occurrences));
  }

  /** The threshold in the sample that matches this one in all transactions. */
  public int scaled(int minCount) {
    return (int) Math.round(share * minCount);
  }
}
