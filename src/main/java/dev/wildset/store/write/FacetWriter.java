package dev.wildset.store.write;

import static dev.wildset.db.StorageDialect.BLOCK_ROWS;

import dev.wildset.core.rows.FacetSink;
import dev.wildset.core.rows.Row;
import dev.wildset.core.sets.ItemSet;
import dev.wildset.db.Batch;
import dev.wildset.db.Dialect.Feature;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;

/**
 * Numbers facets and their rows, and encodes them into batches. It holds no connection or thread,
 * so several processes can each write a stretch of one result to PostgreSQL, given the totals
 * before that stretch.
 */
public final class FacetWriter implements FacetSink {
  /** How much of a result lies before some facet. */
  public record Totals(int facets, int rows, BigInteger itemsets) implements Serializable {
    public static final Totals NONE = new Totals(0, 0, BigInteger.ZERO);
  }

  /** The form in which one kind of database stores rows. */
  interface Encoding {
    /** Writes a facet, given as the ascending ranks of its names, with its first row. */
    void facet(int facetId, int count, int[] ranks, int rowId, RowParts row);

    /** Writes any other row of that facet. */
    void furtherRow(int facetId, int[] ranks, int rowId, RowParts row);
  }

  private final TableWriter tables;
  private final SortedNames names;
  private final Encoding encoding;
  private final RowParts parts;
  private int facets;
  private int rows;
  private BigInteger itemsets;

  /** The caller flushes {@code tables} at the end. */
  public FacetWriter(TableWriter tables, SortedNames names, Totals before) {
    this.tables = tables;
    this.names = names;
    encoding =
        tables.dialect().has(Feature.POSITIONAL_FORMAT)
            ? new PositionEncoding(tables, names)
            : new BlockEncoding(tables, names);
    parts = new RowParts(names);
    facets = before.facets();
    rows = before.rows();
    itemsets = before.itemsets();
  }

  @Override
  public void accept(ItemSet facet, int count, List<Row> ofFacet) {
    assert !ofFacet.isEmpty() : "A facet is in one of its own rows.";
    int[] ranks = names.ranks(facet);
    facets++;
    for (int i = 0; i < ofFacet.size(); i++) {
      if (rows % BLOCK_ROWS == 0) {
        tables.row(DataTable.ROW_MARK).integer(rows / BLOCK_ROWS).number(itemsets);
      }
      rows = Math.incrementExact(rows);
      parts.read(ranks, ofFacet, i);
      itemsets = itemsets.add(parts.itemsets());
      if (i == 0) {
        encoding.facet(facets, count, ranks, rows, parts);
      } else {
        encoding.furtherRow(facets, ranks, rows, parts);
      }
    }
  }

  /** The totals before the next facet. */
  public Totals totals() {
    return new Totals(facets, rows, itemsets);
  }

  /** Fills the next column with a count, which is NULL if the set was given and not mined. */
  static Batch count(Batch row, int count) {
    return count == NO_COUNT ? row.nullValue() : row.integer(count);
  }
}
