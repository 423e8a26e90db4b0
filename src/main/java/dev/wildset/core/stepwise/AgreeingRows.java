package dev.wildset.core.stepwise;

import dev.wildset.core.Budget;
import dev.wildset.core.sets.ItemSet;
import java.util.Arrays;
import java.util.Optional;

/** Finds two rows of a table that agree in some columns, by hashing. */
final class AgreeingRows {
  /** A scan keeps the widest of this many agreements, since it rules out the most generators. */
  private static final int PAIRS_TO_COMPARE = 64;

  private final int[][] columns;
  private final Budget budget;
  private final int rows;

  /** For each column, the number of rows that share their value with another row. */
  private final int[] repeatedRowCounts;

  private final boolean[][] isRepeated;

  /** A hash table of {@code scan << 32 | row}. A slot from an earlier scan counts as empty. */
  private final long[] slots;

  private int scan;

  AgreeingRows(int[][] columns, Budget budget) {
    this.columns = columns;
    this.budget = budget;
    rows = columns.length == 0 ? 0 : columns[0].length;
    repeatedRowCounts = new int[columns.length];
    isRepeated = new boolean[columns.length][];
    for (int column = 0; column < columns.length; column++) {
      int[] counts = new int[Arrays.stream(columns[column]).max().orElse(0) + 1];
      Arrays.stream(columns[column]).forEach(value -> counts[value]++);
      isRepeated[column] = new boolean[counts.length];
      for (int value = 0; value < counts.length; value++) {
        isRepeated[column][value] = counts[value] > 1;
        repeatedRowCounts[column] += counts[value] > 1 ? counts[value] : 0;
      }
    }
    slots = new long[Integer.highestOneBit(rows + rows / 2 + 1) * 2];
  }

  /** Finds two rows that agree in these columns, and returns all columns in which they agree. */
  Optional<ItemSet> widestAgreement(ItemSet set) {
    if (set.isEmpty()) {
      return rows < 2 ? Optional.empty() : Optional.of(agreement(0, 1));
    }
    int sparsest =
        set.stream()
            .reduce((a, b) -> repeatedRowCounts[a] <= repeatedRowCounts[b] ? a : b)
            .orElseThrow();
    int[][] chosen = set.stream().mapToObj(column -> columns[column]).toArray(int[][]::new);
    ItemSet widest = ItemSet.EMPTY;
    scan++;
    for (int row = 0, pairs = 0; row < rows && pairs < PAIRS_TO_COMPARE; row++) {
      if (row % (1 << 16) == 0) {
        budget.check();
      }
      int match = isRepeated[sparsest][columns[sparsest][row]] ? insertRow(row, chosen) : -1;
      if (match >= 0) {
        pairs++;
        ItemSet agreement = agreement(row, match);
        widest = agreement.size() > widest.size() ? agreement : widest;
      }
    }
    return widest.isEmpty() ? Optional.empty() : Optional.of(widest);
  }

  /** Adds the row to the table. Returns the previous row with the same values, or -1. */
  private int insertRow(int row, int[][] chosen) {
    long hash = 0;
    for (int[] column : chosen) {
      hash = (hash + column[row] + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    int mask = slots.length - 1;
    for (int at = (int) hash & mask; ; at = (at + 1) & mask) {
      int other = (int) (slots[at] >>> 32) == scan ? (int) slots[at] : -1;
      if (other < 0 || agree(row, other, chosen)) {
        slots[at] = (long) scan << 32 | row;
        return other;
      }
    }
  }

  private static boolean agree(int row, int other, int[][] chosen) {
    for (int[] column : chosen) {
      if (column[row] != column[other]) {
        return false;
      }
    }
    return true;
  }

  private ItemSet agreement(int row, int other) {
    return ItemSet.range(columns.length).filter(c -> columns[c][row] == columns[c][other]);
  }
}
