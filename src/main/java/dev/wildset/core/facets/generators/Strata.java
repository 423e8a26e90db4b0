package dev.wildset.core.facets.generators;

/**
 * Learns the size of a branch's subtree from those of similar branches, its <em>stratum</em> (Chen
 * 1992). Branches are similar if they have about as many earlier branches, whose items they may
 * add, about as many transactions to spare, and faces of the same size.
 */
final class Strata {
  /** Two steps for each doubling of an int. */
  private static final int STEPS = 64;

  /** Faces of this size and larger are not told apart. */
  private static final int FACE_SIZES = 8;

  /** Until it has been seen, a stratum is taken to be this much larger than the one before it. */
  private static final double UNSEEN_GROWTH = 1.2;

  private final double[] sums = new double[STEPS * STEPS * FACE_SIZES];
  private final double[] weights = new double[sums.length];
  private final double[] sizes = new double[sums.length];

  static int of(MemoryGenerator parent, int branch) {
    int spare = parent.counts[parent.positionOf(branch)] - parent.minCount;
    int cell = step(branch) * STEPS + step(spare);
    return cell * FACE_SIZES + Math.min(parent.faceSize, FACE_SIZES - 1);
  }

  /** The generators that a subtree is predicted to have; at least 1. */
  double size(int stratum) {
    return sizes[stratum];
  }

  /** Notes a subtree for the next {@link #predict}. */
  void add(int stratum, double size, double weight) {
    sums[stratum] += weight * size;
    weights[stratum] += weight;
  }

  /**
   * Predicts each stratum's mean size. Too low a prediction harms far more than too high a one, so
   * none falls far below that of all face sizes together, or that of a smaller neighbour.
   */
  void predict() {
    double[] cells = new double[STEPS * STEPS];
    for (int cell = 0; cell < cells.length; cell++) {
      int first = cell * FACE_SIZES;
      double sum = 0;
      double weight = 0;
      for (int at = first; at < first + FACE_SIZES; at++) {
        sum += sums[at];
        weight += weights[at];
      }
      double before =
          Math.max(cell < STEPS ? 1 : cells[cell - STEPS], cell % STEPS == 0 ? 1 : cells[cell - 1]);
      double mean = weight == 0 ? UNSEEN_GROWTH * before : sum / weight;
      cells[cell] = Math.max(1, Math.max(mean, Math.min(before / 2, 4 * mean)));
      for (int at = first; at < first + FACE_SIZES; at++) {
        sizes[at] =
            weights[at] == 0 ? cells[cell] : Math.max(sums[at] / weights[at], cells[cell] / 4);
      }
    }
  }

  private static int step(int number) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(number);
    return bits < 2 ? number : 2 * bits - 2 + ((number >> (bits - 2)) & 1);
  }
}
