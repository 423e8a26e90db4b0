package dev.wildset.core.rows;

import dev.wildset.core.sets.ItemSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts the facets, rows and itemsets that it receives, exactly. Rows are tallied by the sizes of
 * their parts, so that the arithmetic on big numbers is done once, at the end.
 */
public final class Totals implements FacetSink {
  private long facets;
  private long rows;

  /** For each ascending list of group sizes, the number of rows by required and optional items. */
  private final ShapeNode root = new ShapeNode();

  private @Nullable Polynomial polynomial;
  private int[] groupSizes = new int[8];

  /** A node of a trie whose paths are ascending lists of group sizes. */
  private static final class ShapeNode {
    private @Nullable ShapeNode[] withGroup = new ShapeNode[0];
    private long[][] rows = new long[0][];

    ShapeNode withGroup(int size) {
      if (size >= withGroup.length) {
        withGroup = Arrays.copyOf(withGroup, size + 1);
      }
      ShapeNode next = withGroup[size];
      if (next == null) {
        next = new ShapeNode();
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
    if (facetRows instanceof FacetRows packed) {
      for (int row = 0; row < packed.size(); row++) {
        add(packed, row);
      }
    } else {
      facetRows.forEach(this::add);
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
    return polynomial().total();
  }

  /** The number of itemsets of each size, from 0 to the largest; empty if there are none. */
  public List<BigInteger> sizeCounts() {
    return polynomial().bySize();
  }

  void add(Row row) {
    int[] sizes = row.groups().stream().mapToInt(ItemSet::size).sorted().toArray();
    add(row.required().size(), row.optional().size(), sizes, sizes.length);
  }

  private void add(FacetRows packed, int row) {
    int groups = packed.groups(row);
    if (groups > groupSizes.length) {
      groupSizes = new int[groups];
    }
    for (int next = 0; next < groups; next++) {
      int size = packed.partSize(row, FacetRows.FIRST_GROUP_PART + next);
      int at = next;
      for (; at > 0 && groupSizes[at - 1] > size; at--) {
        groupSizes[at] = groupSizes[at - 1];
      }
      groupSizes[at] = size;
    }
    add(packed.partSize(row, 0), packed.partSize(row, 1), groupSizes, groups);
  }

  private void add(int required, int optional, int[] ascendingSizes, int groups) {
    rows++;
    polynomial = null;
    ShapeNode shape = root;
    for (int group = 0; group < groups; group++) {
      shape = shape.withGroup(ascendingSizes[group]);
    }
    shape.add(required, optional);
  }

  private Polynomial polynomial() {
    if (polynomial == null) {
      polynomial = sum(root);
    }
    return polynomial;
  }

  private static Polynomial sum(ShapeNode shape) {
    Polynomial sum = new Polynomial();
    // Horner's rule over the required items, each of which is a group of one.
    for (int required = shape.rows.length - 1; required >= 0; required--) {
      Polynomial next = new Polynomial();
      next.addWithGroup(sum, 1);
      for (int optional = 0; optional < shape.rows[required].length; optional++) {
        if (shape.rows[required][optional] > 0) {
          next.add(optional, BigInteger.valueOf(shape.rows[required][optional]));
        }
      }
      sum = next;
    }
    for (int size = 0; size < shape.withGroup.length; size++) {
      ShapeNode rest = shape.withGroup[size];
      if (rest != null) {
        sum.addWithGroup(sum(rest), size);
      }
    }
    return sum;
  }
}
