package dev.wildset.rows;

import dev.wildset.sets.ItemSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the facets, rows and itemsets that pass by, exactly. Rows are tallied by the sizes of
 * their parts, so that the arithmetic on big numbers is done once, at the end.
 */
public final class Totals implements FacetSink {
  private long facets;
  private long rows;

  /** For each ascending list of group sizes, the number of rows by required and optional items. */
  private final Shapes shapes = new Shapes();

  private int[] groupSizes = new int[8];

  /** A trie over group sizes. */
  private static final class Shapes {
    private final Map<Integer, Shapes> withGroup = new HashMap<>();
    private long[][] rows = new long[0][];

    void add(int required, int optional) {
      if (required >= rows.length) {
        int known = rows.length;
        rows = Arrays.copyOf(rows, required + 1);
        Arrays.fill(rows, known, rows.length, new long[0]);
      }
      if (optional >= rows[required].length) {
        rows[required] = Arrays.copyOf(rows[required], optional + 1);
      }
      rows[required][optional]++;
    }
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> facetRows) {
    facets++;
    for (int i = 0; i < facetRows.size(); i++) {
      add(facetRows.get(i));
    }
  }

  /** The number of facets. */
  public long facets() {
    return facets;
  }

  /** The number of rows. */
  public long rows() {
    return rows;
  }

  /** The number of itemsets in all rows. */
  public BigInteger itemsets() {
    return sizeCounts().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** The number of itemsets of each size, from 0 to the largest; empty if there are none. */
  public List<BigInteger> sizeCounts() {
    return List.of(sizeCounts(shapes));
  }

  void add(Row row) {
    rows++;
    int groups = row.groups().size();
    if (groups > groupSizes.length) {
      groupSizes = new int[groups];
    }
    for (int g = 0; g < groups; g++) {
      groupSizes[g] = row.groups().get(g).size();
    }
    Arrays.sort(groupSizes, 0, groups);
    Shapes shape = shapes;
    for (int g = 0; g < groups; g++) {
      shape = shape.withGroup.computeIfAbsent(groupSizes[g], size -> new Shapes());
    }
    shape.add(row.required().size(), row.optional().size());
  }

  private static BigInteger[] sizeCounts(Shapes shape) {
    List<BigInteger> sum = new ArrayList<>();
    for (int required = 0; required < shape.rows.length; required++) {
      for (int optional = 0; optional < shape.rows[required].length; optional++) {
        if (shape.rows[required][optional] > 0) {
          BigInteger term = BigInteger.valueOf(shape.rows[required][optional]);
          for (int k = 0; k <= optional; k++) {
            addAt(sum, required + k, term);
            term =
                term.multiply(BigInteger.valueOf(optional - k)).divide(BigInteger.valueOf(k + 1));
          }
        }
      }
    }
    shape.withGroup.forEach(
        (size, rest) -> {
          BigInteger[] inner = sizeCounts(rest);
          BigInteger ways = BigInteger.ONE;
          for (int k = 1; k <= size; k++) {
            ways = ways.multiply(BigInteger.valueOf(size - k + 1)).divide(BigInteger.valueOf(k));
            for (int i = 0; i < inner.length; i++) {
              addAt(sum, i + k, inner[i].multiply(ways));
            }
          }
        });
    return sum.toArray(BigInteger[]::new);
  }

  private static void addAt(List<BigInteger> sum, int size, BigInteger term) {
    while (sum.size() <= size) {
      sum.add(BigInteger.ZERO);
    }
    sum.set(size, sum.get(size).add(term));
  }
}
