package dev.wildset.store.write;

import dev.wildset.core.rows.Row;
import dev.wildset.db.Batch;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.TableWriter;
import java.math.BigInteger;

/** Numbers the wildcard rows, and writes each with its pattern in words. */
final class RowWriter {
  private final TableWriter table;
  private final SortedNames names;
  private final StringBuilder pattern = new StringBuilder();
  private int rows;
  private BigInteger itemsets = BigInteger.ZERO;

  RowWriter(TableWriter table, SortedNames names) {
    this.table = table;
    this.names = names;
  }

  void write(int facetId, Row row) {
    int[] required = names.ranks(row.required());
    int[] optional = names.ranks(row.optional());
    int[][] groups = new int[row.groups().size()][];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = names.ranks(row.groups().get(i));
    }
    rows = Math.incrementExact(rows);
    Batch batch = table.row().integer(rows).integer(facetId);
    batch.names(names, required).names(names, optional);
    writeGroups(batch, groups);
    BigInteger size = row.itemsets();
    batch.number(size).number(itemsets).text(pattern(required, groups, optional));
    itemsets = itemsets.add(size);
  }

  int rows() {
    return rows;
  }

  BigInteger itemsets() {
    return itemsets;
  }

  private void writeGroups(Batch batch, int[][] groups) {
    if (groups.length == 0) {
      batch.nullValue().nullValue();
      return;
    }
    int size = 0;
    for (int[] group : groups) {
      size += group.length;
    }
    int[] members = new int[size];
    int[] numbers = new int[size];
    int at = 0;
    for (int group = 0; group < groups.length; group++) {
      for (int rank : groups[group]) {
        members[at] = rank;
        numbers[at++] = group + 1;
      }
    }
    batch.names(names, members).integers(numbers, 0, size);
  }

  /** Builds a text such as {@code milk + any of (jam, honey) + optionally (tea)}. */
  private String pattern(int[] required, int[][] groups, int[] optional) {
    pattern.setLength(0);
    appendNames(required, " + ");
    for (int[] group : groups) {
      appendList("any of (", group);
    }
    if (optional.length > 0) {
      appendList("optionally (", optional);
    }
    return pattern.isEmpty() ? "(no items)" : pattern.toString();
  }

  private void appendList(String opening, int[] ranks) {
    pattern.append(pattern.isEmpty() ? "" : " + ").append(opening);
    appendNames(ranks, ", ");
    pattern.append(')');
  }

  private void appendNames(int[] ranks, String separator) {
    for (int i = 0; i < ranks.length; i++) {
      pattern.append(i == 0 ? "" : separator).append(names.name(ranks[i]));
    }
  }
}
