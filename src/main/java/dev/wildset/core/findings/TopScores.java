package dev.wildset.core.findings;

import java.util.Arrays;

/**
 * Keeps the few ints, such as items, that are offered with the highest scores, best first. Of
 * equals, the earlier offer wins.
 */
final class TopScores {
  private final int[] numbers;
  private final float[] scores;
  private int size;

  TopScores(int capacity) {
    numbers = new int[capacity];
    scores = new float[capacity];
  }

  void offer(int number, float score) {
    if (size == scores.length && score <= scores[size - 1]) {
      return;
    }
    size = Math.min(size + 1, scores.length);
    int at = size - 1;
    for (; at > 0 && scores[at - 1] < score; at--) {
      numbers[at] = numbers[at - 1];
      scores[at] = scores[at - 1];
    }
    numbers[at] = number;
    scores[at] = score;
  }

  int size() {
    return size;
  }

  int number(int place) {
    return numbers[place];
  }

  float score(int place) {
    return scores[place];
  }

  /** The kept numbers in ascending order. */
  int[] ascending() {
    int[] kept = Arrays.copyOf(numbers, size);
    Arrays.sort(kept);
    return kept;
  }
}
