package dev.wildset.core.findings;

import dev.wildset.core.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What each item in a basket adds to the scores of other items. The best suggestions for a basket
 * are the items with the highest sums.
 *
 * <p>The model is that of EASE (Steck 2019): each item is predicted from the others by ridge
 * regression, so that ten similar items in a basket do not count as ten reasons. EASE inverts the
 * whole matrix of pair counts, in cubic time. Here each item is regressed only on its closest
 * partners, which takes linear time and suggests about as well.
 */
public final class Suggestions {
  /** A weight of 1, as a whole number. Whole numbers add up to the same in every database. */
  public static final int ONE = 1_000_000;

  /** The empty model, in which no item adds to any score. */
  public static final Suggestions NONE = new Suggestions(new TopScores[0]);

  /** The partners that an item is predicted from. 24 to 48 suggest about equally well. */
  private static final int PREDICTORS = 32;

  /** The items that one item adds to. Each costs time in every query. */
  private static final int TARGETS = 40;

  /** A partner's closeness is its pair count divided by this power of its own count. */
  private static final double POPULARITY_DISCOUNT = 0.4;

  /** The share of a target's support that is added to each weight, for the missing intercept. */
  private static final double POPULARITY_BONUS = 0.1;

  private final TopScores[] targets;

  /**
   * The regression of one item.
   *
   * @param predictors ascending
   * @param residual what the predictors leave unexplained of the item's count
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Regression(int[] predictors, double[] coefficients, double residual) {}

  private Suggestions(TopScores[] targets) {
    this.targets = targets;
  }

  /**
   * The lowest count of a pair that the model needs. A large ridge makes pairs of count 1
   * negligible.
   */
  static int minPairCount(int transactions) {
    return ridge(transactions) > PREDICTORS ? 2 : 1;
  }

  /** Fits the model to the pairs that reach {@link #minPairCount}. */
  static Suggestions fit(
      PairCounts pairs, int[] itemCounts, int transactions, int threads, Budget budget) {
    double[] discounts =
        Arrays.stream(itemCounts)
            .mapToDouble(n -> Math.pow(n + 10, -POPULARITY_DISCOUNT))
            .toArray();
    Regression[] regressions = new Regression[pairs.items()];
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              double[][] matrix = new double[PREDICTORS + 1][PREDICTORS + 1];
              for (int item = thread; item < regressions.length; item += threads) {
                budget.check();
                int[] predictors = closest(pairs, item, discounts);
                fill(matrix, pairs, itemCounts, ridge(transactions), predictors, item);
                regressions[item] = solve(matrix, predictors);
              }
            });
    return new Suggestions(targets(regressions, itemCounts, transactions));
  }

  /** The number of items that the model covers. They are the commonest ones. */
  public int items() {
    return targets.length;
  }

  /** The items that this one adds to. */
  public int[] targets(int item) {
    return IntStream.range(0, targets[item].size()).map(targets[item]::number).toArray();
  }

  /** What the item adds to each of its {@link #targets}: at least 1, in parts of {@link #ONE}. */
  public int[] weights(int item) {
    TopScores best = targets[item];
    return IntStream.range(0, best.size()).map(i -> (int) Math.ceil(best.score(i) * ONE)).toArray();
  }

  /** Pulls the weights of rare items towards 0. In little data, all items are rare. */
  private static double ridge(int transactions) {
    return Math.max(2, Math.min(100, transactions / 100.0));
  }

  private static int[] closest(PairCounts pairs, int item, double[] discounts) {
    int[] partners = pairs.partners(item);
    int[] counts = pairs.counts(item);
    TopScores best = new TopScores(PREDICTORS);
    for (int at = 0; at < partners.length; at++) {
      best.offer(partners[at], (float) (counts[at] * discounts[partners[at]]));
    }
    return best.ascending();
  }

  /** Fills the lower triangle with the counts among the predictors and, last, the item. */
  private static void fill(
      double[][] matrix,
      PairCounts pairs,
      int[] itemCounts,
      double ridge,
      int[] predictors,
      int item) {
    for (int row = 0; row <= predictors.length; row++) {
      int owner = row < predictors.length ? predictors[row] : item;
      int[] partners = pairs.partners(owner);
      for (int column = 0, from = 0; column < row; column++) {
        // Partners ascend strictly, so none lies at a position beyond its own number.
        int to = Math.min(partners.length, predictors[column] + 1);
        int at = Arrays.binarySearch(partners, from, to, predictors[column]);
        matrix[row][column] = at < 0 ? 0 : pairs.counts(owner)[at];
        from = at < 0 ? ~at : at + 1;
      }
      matrix[row][row] = itemCounts[owner] + ridge;
    }
  }

  /** Cholesky's decomposition in place, and then back substitution for the last row. */
  private static Regression solve(double[][] matrix, int[] predictors) {
    int last = predictors.length;
    for (int row = 0; row <= last; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column] - dot(matrix[row], matrix[column], column);
        assert column < row || rest > 0 : "the ridge keeps the matrix positive definite";
        matrix[row][column] = column < row ? rest / matrix[column][column] : Math.sqrt(rest);
      }
    }
    double[] coefficients = Arrays.copyOf(matrix[last], last);
    for (int row = last - 1; row >= 0; row--) {
      coefficients[row] /= matrix[row][row];
      for (int column = 0; column < row; column++) {
        coefficients[column] -= coefficients[row] * matrix[row][column];
      }
    }
    return new Regression(predictors, coefficients, matrix[last][last] * matrix[last][last]);
  }

  private static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /**
   * Turns the regressions round, from what predicts an item to what it predicts. A rare item is
   * among nobody's predictors, but the inverse of the matrix is symmetric, so its own regression
   * tells what its coefficient would have been.
   */
  private static TopScores[] targets(Regression[] regressions, int[] itemCounts, int transactions) {
    TopScores[] targets = new TopScores[regressions.length];
    Arrays.setAll(targets, item -> new TopScores(TARGETS));
    double bonus = POPULARITY_BONUS / transactions;
    for (int item = 0; item < regressions.length; item++) {
      Regression own = regressions[item];
      for (int at = 0; at < own.predictors().length; at++) {
        int predictor = own.predictors()[at];
        offer(targets[predictor], item, own.coefficients()[at] + bonus * itemCounts[item]);
        Regression other = regressions[predictor];
        if (Arrays.binarySearch(other.predictors(), item) < 0) {
          double mirrored = own.coefficients()[at] * other.residual() / own.residual();
          offer(targets[item], predictor, mirrored + bonus * itemCounts[predictor]);
        }
      }
    }
    return targets;
  }

  private static void offer(TopScores targets, int target, double weight) {
    if (weight > 0) {
      targets.offer(target, (float) Math.min(1, weight));
    }
  }
}
