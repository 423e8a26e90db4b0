package dev.wildset.store.write;

import static dev.wildset.store.write.RowParts.FIRST_GROUP;
import static dev.wildset.store.write.RowParts.OPTIONAL;
import static dev.wildset.store.write.RowParts.REQUIRED;

import dev.wildset.db.Batch;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.DataTable;
import dev.wildset.store.schema.TableWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.StringJoiner;

/**
 * Stores facets and rows with their names, for a database whose views cannot pick names quickly.
 * The batches pack them into blocks. A row's pattern is stored only if the view cannot make it.
 */
final class BlockEncoding implements FacetWriter.Encoding {
  private final TableWriter tables;
  private final SortedNames names;

  /** The view makes a pattern from an array's text, "[a, b]", which these names would confuse. */
  private final BitSet confusingRanks = new BitSet();

  BlockEncoding(TableWriter tables, SortedNames names) {
    this.tables = tables;
    this.names = names;
    for (int rank = 0; rank < names.size(); rank++) {
      String name = names.name(rank);
      confusingRanks.set(rank, name.contains(", ") || name.contains("[") || name.contains("]"));
    }
  }

  @Override
  public void facet(int facetId, int count, int[] ranks, int rowId, RowParts row) {
    FacetWriter.count(tables.row(DataTable.FACET_BLOCK).integer(facetId), count)
        .names(names, ranks);
    furtherRow(facetId, ranks, rowId, row);
  }

  @Override
  public void furtherRow(int facetId, int[] ranks, int rowId, RowParts row) {
    Batch batch = tables.row(DataTable.ROW_BLOCK).integer(rowId).integer(facetId);
    batch.names(names, row.ranks(ranks, REQUIRED, REQUIRED));
    batch.names(names, row.ranks(ranks, OPTIONAL, OPTIONAL));
    boolean hasGroups = row.parts() > FIRST_GROUP;
    if (hasGroups) {
      int[] numbers = new int[row.end(row.parts() - 1)];
      for (int part = FIRST_GROUP; part < row.parts(); part++) {
        Arrays.fill(numbers, row.start(part), row.end(part), part - FIRST_GROUP + 1);
      }
      batch.names(names, row.ranks(ranks, FIRST_GROUP, row.parts() - 1));
      batch.integers(numbers, row.start(FIRST_GROUP), numbers.length);
    } else {
      batch.nullValue().nullValue();
    }
    batch.number(row.itemsets());
    if (hasGroups || row.end(OPTIONAL) == 0 || isConfusing(ranks)) {
      batch.text(pattern(ranks, row));
    } else {
      batch.nullValue();
    }
  }

  private boolean isConfusing(int[] ranks) {
    for (int rank : ranks) {
      if (confusingRanks.get(rank)) {
        return true;
      }
    }
    return false;
  }

  /** A text such as {@code milk + any of (honey, jam) + optionally (tea)}. */
  private String pattern(int[] ranks, RowParts row) {
    StringJoiner pattern = new StringJoiner(" + ").setEmptyValue("(no items)");
    add(pattern, new StringJoiner(" + "), row.ranks(ranks, REQUIRED, REQUIRED));
    for (int part = FIRST_GROUP; part < row.parts(); part++) {
      add(pattern, new StringJoiner(", ", "any of (", ")"), row.ranks(ranks, part, part));
    }
    add(pattern, new StringJoiner(", ", "optionally (", ")"), row.ranks(ranks, OPTIONAL, OPTIONAL));
    return pattern.toString();
  }

  private void add(StringJoiner pattern, StringJoiner part, int[] ranks) {
    for (int rank : ranks) {
      part.add(names.name(rank));
    }
    if (ranks.length > 0) {
      pattern.add(part.toString());
    }
  }
}
