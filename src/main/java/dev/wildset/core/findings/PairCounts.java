package dev.wildset.core.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pairs among the first items that reach some count. Each item has its <em>partners</em> in
 * ascending order, so a pair is held twice, in 16 bytes. Callers must not change the arrays.
 */
public final class PairCounts {
  /** No items, and so no pairs. */
  public static final PairCounts NONE = new Builder(0).build();

  private final int[][] partners;
  private final int[][] counts;
  private final long size;

  private PairCounts(int[][] partners, int[][] counts, long size) {
    this.partners = partners;
    this.counts = counts;
    this.size = size;
  }

  /** The number of items among which all pairs were counted. */
  public int items() {
    return partners.length;
  }

  /** The number of pairs. */
  public long size() {
    return size;
  }

  public int[] partners(int item) {
    return partners[item];
  }

  /** The item's count together with each of its {@link #partners}. */
  public int[] counts(int item) {
    return counts[item];
  }

  /** Takes items 0, 1, 2 and so on, each with its partners among the items before it. */
  public static final class Builder {
    private final long maxPairs;
    private final List<int[]> partners = new ArrayList<>();
    private final List<int[]> counts = new ArrayList<>();
    private long size;

    Builder(long maxPairs) {
      this.maxPairs = maxPairs;
    }

    /** Adds the next item and keeps its arrays, or returns false if there is no room for it. */
    public boolean add(int[] earlierPartners, int[] pairCounts) {
      assert earlierPartners.length == pairCounts.length;
      if (size + earlierPartners.length > maxPairs) {
        return false;
      }
      size += earlierPartners.length;
      partners.add(earlierPartners);
      counts.add(pairCounts);
      return true;
    }

    /** Appends the later partners to each item's earlier ones. Call it only once. */
    PairCounts build() {
      int[][] allPartners = partners.toArray(int[][]::new);
      int[][] allCounts = counts.toArray(int[][]::new);
      partners.clear();
      counts.clear();
      int[] later = new int[allPartners.length];
      for (int[] earlier : allPartners) {
        for (int partner : earlier) {
          later[partner]++;
        }
      }
      int[] filled = new int[allPartners.length];
      for (int item = 0; item < filled.length; item++) {
        filled[item] = allPartners[item].length;
        allPartners[item] = Arrays.copyOf(allPartners[item], filled[item] + later[item]);
        allCounts[item] = Arrays.copyOf(allCounts[item], filled[item] + later[item]);
        for (int at = 0; at < filled[item]; at++) {
          int partner = allPartners[item][at];
          allPartners[partner][filled[partner]] = item;
          allCounts[partner][filled[partner]++] = allCounts[item][at];
        }
      }
      return new PairCounts(allPartners, allCounts, size);
    }
  }
}
