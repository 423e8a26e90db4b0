package dev.wildset.engine;

import dev.wildset.core.facets.Complex.Face;
import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.rows.Totals;
import dev.wildset.core.sets.ItemSet;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The totals of a search, or of a stretch of consecutive facets.
 *
 * @param sizeCounts the number of itemsets of each size, from 0 to the largest
 * @param largest a few facets, ranked by size and then by count
 */
public record SearchTotals(long facets, long rows, List<BigInteger> sizeCounts, List<Face> largest)
    implements Serializable {
  public static final SearchTotals NONE = new SearchTotals(0, 0, List.of(), List.of());

  private static final int LARGEST_KEPT = 5;

  public BigInteger itemsets() {
    return sizeCounts.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** The totals of this stretch and a later one. */
  public SearchTotals plus(SearchTotals later) {
    List<BigInteger> sums =
        IntStream.range(0, Math.max(sizeCounts.size(), later.sizeCounts.size()))
            .mapToObj(size -> ofSize(size).add(later.ofSize(size)))
            .toList();
    return new SearchTotals(
        facets + later.facets, rows + later.rows, sums, largestOf(largest, later.largest));
  }

  private BigInteger ofSize(int size) {
    return size < sizeCounts.size() ? sizeCounts.get(size) : BigInteger.ZERO;
  }

  private static List<Face> largestOf(List<Face> earlier, List<Face> later) {
    return Stream.concat(earlier.stream(), later.stream())
        .sorted(Comparator.comparingLong(facet -> -rank(facet.items(), facet.count())))
        .limit(LARGEST_KEPT)
        .toList();
  }

  private static long rank(ItemSet facet, int count) {
    return (long) facet.size() << 32 | Math.max(count, 0);
  }

  /** Adds up the facets that it receives. */
  public static final class Counter implements FacetSink {
    private final Totals totals = new Totals();
    private List<Face> largest = List.of();
    private long rankToBeat = -1;

    @Override
    public void accept(ItemSet facet, int count, List<Row> rows) {
      totals.accept(facet, count, rows);
      if (rank(facet, count) > rankToBeat) {
        largest = largestOf(largest, List.of(new Face(facet, count)));
        Face last = largest.get(largest.size() - 1);
        rankToBeat = largest.size() < LARGEST_KEPT ? -1 : rank(last.items(), last.count());
      }
    }

    public long facets() {
      return totals.facets();
    }

    public SearchTotals totals() {
      return new SearchTotals(
          totals.facets(), totals.rows(), List.copyOf(totals.sizeCounts()), largest);
    }
  }
}
