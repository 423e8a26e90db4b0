package dev.wildset.store.write;

import static dev.wildset.store.write.RowParts.FIRST_GROUP;
import static dev.wildset.store.write.RowParts.OPTIONAL;
import static dev.wildset.store.write.RowParts.REQUIRED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.db.Batch;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stores a facet's names once, and its rows as positions among them, which the views spell out. Of
 * the facet {honey, jam, milk, tea}, the row "milk + any of (honey, jam) + optionally (tea)" has
 * the required 03, the optional 04 and the groups 01a2, in hex. The migration V7 defines the
 * format.
 */
final class PositionEncoding implements FacetWriter.Encoding {
  /** With fewer frequent items, each is in so many facets that an index would not help. */
  private static final int MIN_ITEMS_TO_INDEX = 1000;

  /** An entry of an index holds about 2,700 bytes. */
  private static final int MAX_INDEXED_NAME_BYTES = 2000;

  private static final int BETWEEN_POSITIONS = 0xa;
  private static final int BETWEEN_GROUPS = 0xb;

  private final TableWriter tables;
  private final SortedNames names;
  private final DataTable facets;
  private byte[] packed = new byte[0];

  /** For each position from 0, the decimal digits of its number from 1, in half a byte each. */
  private long[] decimals = new long[0];

  PositionEncoding(TableWriter tables, SortedNames names) {
    this.tables = tables;
    this.names = names;
    facets = facetTable(names);
  }

  /** The table that gets the facets over these names. */
  static DataTable facetTable(SortedNames names) {
    boolean indexed =
        names.size() >= MIN_ITEMS_TO_INDEX
            && IntStream.range(0, names.size())
                .allMatch(
                    rank -> names.name(rank).getBytes(UTF_8).length <= MAX_INDEXED_NAME_BYTES);
    return indexed ? DataTable.INDEXED_FACET : DataTable.FACET;
  }

  /** A text that is in none of the names. The views join names with it, and split them again. */
  static String separator(List<String> names) {
    // Its first character does not recur, so it cannot match across the edge of a name.
    String separator = "\037";
    for (String name : names) {
      while (name.contains(separator)) {
        separator += "\036";
      }
    }
    return separator;
  }

  @Override
  public void facet(int facetId, int count, int[] ranks, int rowId, RowParts row) {
    write(FacetWriter.count(tables.row(facets).integer(facetId).integer(rowId), count), ranks, row);
  }

  @Override
  public void furtherRow(int facetId, int[] ranks, int rowId, RowParts row) {
    write(tables.row(DataTable.FURTHER_ROW).integer(facetId).integer(rowId), ranks, row);
  }

  private void write(Batch batch, int[] ranks, RowParts row) {
    int digits = 1;
    for (int rest = ranks.length; rest >= 10; rest /= 10) {
      digits++;
    }
    if (decimals.length < ranks.length) {
      packed = new byte[ranks.length * (digits + 1)];
      decimals = new long[ranks.length];
      Arrays.setAll(decimals, position -> Long.parseLong(Integer.toString(position + 1), 16));
    }
    batch.names(names, ranks).number(row.itemsets());
    batch.binary(packed, positions(row, REQUIRED, REQUIRED, digits));
    batch.binary(packed, positions(row, OPTIONAL, OPTIONAL, digits));
    batch.binary(packed, positions(row, FIRST_GROUP, row.parts() - 1, digits));
  }

  /** Packs the parts from {@code first} to {@code last}, and returns the number of bytes. */
  private int positions(RowParts row, int first, int last, int digits) {
    int index = row.start(first);
    int count = row.end(last) - index;
    if (count == 0) {
      return 0;
    }
    int bytes = 0;
    // The half bytes not yet stored. The first position has nothing before it, or a leading zero.
    long waiting = 0;
    int waitingBits = count * (digits + 1) % 2 == 0 ? 0 : -4;
    int between = 0;
    for (int part = first; part <= last; part++) {
      for (int end = row.end(part); index < end; index++) {
        waiting = (waiting << 4 | between) << (4 * digits) | decimals[row.position(index)];
        for (waitingBits += 4 * (digits + 1); waitingBits >= 8; waitingBits -= 8) {
          packed[bytes++] = (byte) (waiting >>> (waitingBits - 8));
        }
        between = BETWEEN_POSITIONS;
      }
      between = BETWEEN_GROUPS;
    }
    assert waitingBits == 0;
    return bytes;
  }
}
