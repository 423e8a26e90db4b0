package dev.wildset.bench;

import java.util.Arrays;

/** Clocks and averages. */
final class Timing {
  /** Something to time. */
  @FunctionalInterface
  interface Work {
    void run() throws Exception;
  }

  private Timing() {}

  static double seconds(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median seconds of each rival. They take turns, so that a slow minute hits them alike. */
  static double[] medians(int repeats, Work... rivals) throws Exception {
    double[][] seconds = new double[rivals.length][repeats];
    for (int repeat = 0; repeat < repeats; repeat++) {
      for (int rival = 0; rival < rivals.length; rival++) {
        seconds[rival][repeat] = seconds(rivals[rival]);
      }
    }
    return Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
  }

  static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static double geometricMean(double... values) {
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElse(Double.NaN));
  }
}
