package dev.wildset.store.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.core.rows.Row;
import dev.wildset.db.Batch;
import dev.wildset.db.SortedNames;
import dev.wildset.store.schema.TableWriter;
import java.math.BigInteger;
import java.util.Arrays;

/** Numbers the wildcard rows, and writes each with its pattern in words. */
final class RowWriter {
  private static final byte[] PLUS = " + ".getBytes(UTF_8);
  private static final byte[] COMMA = ", ".getBytes(UTF_8);
  private static final byte[] ANY_OF = "any of (".getBytes(UTF_8);
  private static final byte[] OPTIONALLY = "optionally (".getBytes(UTF_8);
  private static final byte[] CLOSE = ")".getBytes(UTF_8);
  private static final byte[] NO_ITEMS = "(no items)".getBytes(UTF_8);

  private final TableWriter table;
  private final SortedNames names;
  private int rows;
  private BigInteger itemsets = BigInteger.ZERO;
  private byte[] pattern = new byte[256];
  private int length;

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
    buildPattern(required, groups, optional);
    batch.number(size).number(itemsets).text(pattern, length);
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
  private void buildPattern(int[] required, int[][] groups, int[] optional) {
    length = 0;
    appendNames(required, PLUS);
    for (int[] group : groups) {
      appendList(ANY_OF, group);
    }
    if (optional.length > 0) {
      appendList(OPTIONALLY, optional);
    }
    if (length == 0) {
      append(NO_ITEMS);
    }
  }

  private void appendList(byte[] opening, int[] ranks) {
    if (length > 0) {
      append(PLUS);
    }
    append(opening);
    appendNames(ranks, COMMA);
    append(CLOSE);
  }

  private void appendNames(int[] ranks, byte[] separator) {
    for (int i = 0; i < ranks.length; i++) {
      if (i > 0) {
        append(separator);
      }
      append(names.utf8(ranks[i]));
    }
  }

  private void append(byte[] text) {
    if (length + text.length > pattern.length) {
      pattern = Arrays.copyOf(pattern, 2 * (length + text.length));
    }
    System.arraycopy(text, 0, pattern, length, text.length);
    length += text.length;
  }
}
