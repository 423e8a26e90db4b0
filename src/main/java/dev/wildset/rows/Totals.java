package dev.wildset.rows;

import dev.wildset.sets.ItemSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    private @Nullable Shapes[] withGroup = new Shapes[0];
    private long[][] rows = new long[0][];

    Shapes withGroup(int size) {
      if (size >= withGroup.length) {
        withGroup = Arrays.copyOf(withGroup, size + 1);
      }
      Shapes next = withGroup[size];
      if (next == null) {
        next = new Shapes();
        withGroup[size] = next;
      }
      return next;
    }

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
    Shapes shape = row.groups().isEmpty() ? shapes : shapeOf(row.groups());
    shape.add(row.required().size(), row.optional().size());
  }

  private Shapes shapeOf(List<ItemSet> groups) {
    if (groups.size() > groupSizes.length) {
      groupSizes = new int[groups.size()];
    }
    for (int next = 0; next < groups.size(); next++) {
      int size = groups.get(next).size();
      int at = next;
      for (; at > 0 && groupSizes[at - 1] > size; at--) {
        groupSizes[at] = groupSizes[at - 1];
      }
      groupSizes[at] = size;
    }
    Shapes shape = shapes;
    for (int g = 0; g < groups.size(); g++) {
      shape = shape.withGroup(groupSizes[g]);
    }
    return shape;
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
    for (int size = 0; size < shape.withGroup.length; size++) {
      Shapes rest = shape.withGroup[size];
      if (rest != null) {
        BigInteger[] inner = sizeCounts(rest);
        BigInteger ways = BigInteger.ONE;
        for (int k = 1; k <= size; k++) {
          ways = ways.multiply(BigInteger.valueOf(size - k + 1)).divide(BigInteger.valueOf(k));
          for (int i = 0; i < inner.length; i++) {
            addAt(sum, i + k, inner[i].multiply(ways));
          }
        }
      }
    }
    return sum.toArray(BigInteger[]::new);
  }

  private static void addAt(List<BigInteger> sum, int size, BigInteger term) {
    while (sum.size() <= size) {
      sum.add(BigInteger.ZERO);
    }
    sum.set(size, sum.get(size).add(term));
  }
}
