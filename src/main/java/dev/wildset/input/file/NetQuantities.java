package dev.wildset.input.file;

import dev.wildset.core.Heap;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.table.ColumnRoles;
import dev.wildset.input.table.NumberText;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.SampleWarnings;
import dev.wildset.options.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps the order lines of each item whose quantities in its transaction add up to more than 0.
 *
 * <p>Lines come in any order, but only an item with a return needs a sum. So one scan finds the
 * returns, a second adds up their items, and the memory grows with the returns alone.
 */
final class NetQuantities {
  /** What an entry of the map takes beside the characters of its key. */
  private static final int BYTES_PER_ENTRY = 140;

  private final ColumnRoles roles;
  private final int column;
  private final boolean folds;
  private final NumberColumn numbers;
  private final Map<String, BigDecimal> netOfReturned = new HashMap<>();
  private final CharSlice scratch = new CharSlice();
  private final Map<String, String> returnedByFolded = new HashMap<>();
  private String lookalikes = "";
  private long bytes;
  private boolean hasEmptyQuantity;

  NetQuantities(DataRows data, DataRows.Scan scan) {
    roles = data.roles();
    column = roles.quantity().orElseThrow();
    folds = ItemFilter.of(data.source()).folds();
    numbers = data.numberColumn(column);
    scan.forEach(this::findReturn);
    if (!netOfReturned.isEmpty()) {
      scan.forEach(this::addUp);
    }
  }

  /** Whether to read the line. One without an id is read, so that it is reported as usual. */
  boolean keeps(RowCells row) {
    if (NumberColumn.isMissing(row.text(column)) && item(row).isEmpty()) {
      return true; // It only says that its transaction exists.
    }
    return lacksId(row)
        || (quantity(row).signum() > 0
            && (netOfReturned.isEmpty()
                || netOfReturned.getOrDefault(key(row), BigDecimal.ONE).signum() > 0));
  }

  ReadSummary addWarnings(ReadSummary summary) {
    return SampleWarnings.warnOfEmptyQuantities(
            numbers.checkMarks(summary), roles, hasEmptyQuantity)
        .warnIf(
            !lookalikes.isEmpty(),
            "A return of %s, which is spelled differently. --fold counts them as one.",
            lookalikes);
  }

  private void addUp(RowCells row) {
    netOfReturned.computeIfPresent(key(row), (key, net) -> net.add(quantity(row)));
    if (!folds && lookalikes.isEmpty()) {
      String name = item(row);
      String returned = returnedByFolded.getOrDefault(ItemFilter.fold(name), name);
      if (!returned.equals(name)) {
        lookalikes = CharSlice.quote(returned) + " does not cancel " + CharSlice.quote(name);
      }
    }
  }

  private void findReturn(RowCells row) {
    if (lacksId(row)) {
      return;
    }
    String cell = row.text(column);
    numbers.addOrRefuse(cell, Option.QUANTITY);
    hasEmptyQuantity |= NumberColumn.isMissing(cell) && !item(row).isEmpty();
    if (NumberText.isNegative(cell)) {
      returnedByFolded.putIfAbsent(ItemFilter.fold(item(row)), item(row));
      String key = key(row);
      bytes += netOfReturned.put(key, BigDecimal.ZERO) == null ? BYTES_PER_ENTRY + key.length() : 0;
      if (bytes > Heap.share(3)) {
        throw BadDataException.pastLimit(
            "the returns do not fit in a heap of %,d MB. Give Java more, as with JAVA_OPTS=-Xmx8g.",
            Heap.megabytes());
      }
    }
  }

  private BigDecimal quantity(RowCells row) {
    String cell = row.text(column);
    return lacksId(row) || NumberColumn.isMissing(cell) ? BigDecimal.ZERO : numbers.value(cell);
  }

  private boolean lacksId(RowCells row) {
    for (int part : roles.tid()) {
      if (row.get(part, scratch).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private String item(RowCells row) {
    String name = row.text(roles.items().get(0));
    return folds ? ItemFilter.fold(name) : name;
  }

  /** The item, the id and the group, divided by the one character that no name may hold. */
  private String key(RowCells row) {
    StringBuilder key = new StringBuilder(item(row));
    roles.tid().forEach(part -> key.append('\0').append(row.text(part)));
    roles.group().ifPresent(group -> key.append('\0').append(row.text(group)));
    return key.toString();
  }
}
