package dev.wildset.input.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the names and the first values of columns say about their roles. A score adds up signs for
 * and against a role, and only its order among other scores has a meaning.
 */
record ColumnEvidence(RowSample sample) {
  /** A column with this score is more likely a transaction id than not. */
  static final int LIKELY_ID = 4;

  private static final Pattern FRACTION =
      Pattern.compile("\\p{Sc}? ?-?\\d[\\d.]*?[.,]\\d++\\h?[\\p{Sc}%]?");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}\\b.*");

  /** Ids repeat and run together. Row numbers do not repeat, and measures are no ids. */
  double idScore(int column) {
    RowSample filled = sample.filledDown(column);
    int ids = filled.distinct(column);
    int rows = sample.rows().size();
    double score = ColumnNameHints.mayBeId(name(column)) ? 2 : 0;
    if (ColumnNameHints.isId(name(column))) {
      score = name(column).equalsIgnoreCase("id") ? 1 : 3;
    }
    if (ids > 1 && ids < rows) {
      // A single pair of equal neighbours may be chance.
      score += filled.runs(List.of(column)) > ids ? 2 : rows - ids > 1 ? 4 : 3;
      // Of two such columns, the one with more values is the order, and the other its day or shop.
      score += 0.9 * ids / rows;
    }
    return score
        - (needsFillDown(column) ? 2 : 6 * share(column, String::isEmpty))
        - (isMeasure(column) ? 5 : 0)
        - (isTime(column) || ColumnNameHints.isStore(name(column)) ? 2 : 0)
        - (ColumnNameHints.isItem(name(column)) ? 3 : 0);
  }

  /** Items differ within a transaction and recur in others. Line numbers do so too, in order. */
  double itemScore(int id, int column) {
    double score = ColumnNameHints.mayBeItem(name(column)) ? 3 : 0;
    return (ColumnNameHints.isItem(name(column)) ? 4 : score)
        + 4 * variation(id, column)
        + (sample.distinct(column) < sample.rows().size() ? 1 : 0)
        - 5 * share(column, String::isEmpty)
        - 0.5 * share(column, OneHotValue::isNumber)
        - (isMeasure(column) || isTime(column) || countsLines(column) ? 5 : 0);
  }

  /** The share of rows whose value is new to their transaction. */
  double variation(int id, int column) {
    return sample.filledDown(id).distinct(List.of(id, column))
        / Math.max(1.0, sample.rows().size());
  }

  /** Whether only the first line of each transaction gives its id. */
  boolean needsFillDown(int id) {
    List<String> ids = RowSample.filled(sample.column(id));
    return ids.size() < sample.rows().size()
        && !sample.column(id).get(0).isEmpty()
        && sample.distinct(id) == ids.size() + 1;
  }

  /** The column within whose values the ids start again, as receipt numbers do in each shop. */
  Optional<Integer> scopeOf(int id, int item) {
    boolean idsComeBack = sample.runs(List.of(id)) > sample.distinct(id);
    return IntStream.range(0, sample.columns().size())
        .filter(column -> column != id && column != item)
        .filter(
            column ->
                ColumnNameHints.isStore(name(column))
                    ? splits(column, id)
                    : idsComeBack && !isMeasure(column) && restartsWith(column, id))
        .boxed()
        .min(Comparator.comparing(column -> !ColumnNameHints.isStore(name(column))));
  }

  /** The columns that identify a transaction: the scope, any till within it, and the id. */
  List<Integer> scopedId(int scope, int id) {
    List<Integer> key = new ArrayList<>(List.of(scope, id));
    for (int column = 0; column < sample.columns().size(); column++) {
      if (ColumnNameHints.isStore(name(column)) && splits(column, id)) {
        List<Integer> longer = new ArrayList<>(key);
        longer.add(key.size() - 1, column);
        key = sample.distinct(longer) > sample.distinct(key) ? longer : key;
      }
    }
    return key;
  }

  /** Whether many ids come back, each time under a new value of the column or a new till. */
  boolean restartsWith(int column, int id) {
    List<Integer> key = scopedId(column, id);
    int runs = sample.runs(key);
    return splits(column, id)
        && runs == sample.distinct(key)
        && runs - sample.distinct(id) >= Math.max(2, sample.distinct(id) / 5)
        && 5 * runs <= 4 * sample.rows().size()
        && 3 * sample.runs(List.of(column)) <= 2 * runs;
  }

  /** Whether over a third of the cells are lists. Prices with a decimal comma are not. */
  boolean holdsLists(int column) {
    return 3 * share(column, ListSyntax::suggestsList) > 1
        && (ColumnNameHints.isList(name(column))
            || sample.columns().size() == 1
            || !isFractions(column));
  }

  /** Whether the column is named like a total, or always holds the sum of the others. */
  boolean isTotalOf(int column, List<Integer> columns) {
    if (ColumnNameHints.isTotal(name(column))) {
      return true;
    }
    return columns.size() > 2
        && sample.rows().size() > 2
        && !sample.all(List.of(column), OneHotValue::isYesOrNo)
        && sample.rows().stream()
            .allMatch(row -> 2 * sum(row, List.of(column)) == sum(row, columns));
  }

  boolean isTime(int column) {
    return ColumnNameHints.isTime(name(column)) || share(column, DATE.asMatchPredicate()) > 0.5;
  }

  /** The share of the column's cells that pass the test. */
  double share(int column, Predicate<String> test) {
    return sample.column(column).stream().filter(test).count()
        / Math.max(1.0, sample.rows().size());
  }

  private boolean splits(int column, int id) {
    return share(column, String::isEmpty) == 0
        && share(id, String::isEmpty) == 0
        && sample.distinct(List.of(column, id)) > sample.distinct(id);
  }

  boolean isMeasure(int column) {
    return ColumnNameHints.isMeasure(name(column)) || isFractions(column);
  }

  /** Whether all cells are numbers, and some have a fraction other than the .0 of a float. */
  private boolean isFractions(int column) {
    List<String> cells = RowSample.filled(sample.column(column));
    return cells.stream().allMatch(FRACTION.asMatchPredicate().or(cell -> cell.matches("-?\\d+")))
        && cells.stream().anyMatch(cell -> !cell.matches("-?\\d+(\\.0)?"));
  }

  /** Whether each cell is 1 or one more than the cell above. */
  private boolean countsLines(int column) {
    int line = 0;
    for (String cell : sample.column(column)) {
      line = cell.equals("1") ? 1 : line + 1;
      if (!cell.equals(Integer.toString(line))) {
        return false;
      }
    }
    return true;
  }

  private static long sum(List<String> row, List<Integer> columns) {
    return columns.stream()
        .filter(column -> column < row.size())
        .mapToLong(column -> amount(row.get(column)))
        .sum();
  }

  /** What a one-hot cell adds to the total of its row. A word such as TRUE adds 1. */
  private static long amount(String cell) {
    if (cell.matches("\\d{1,9}(\\.0)?")) {
      return Long.parseLong(cell.replace(".0", ""));
    }
    return OneHotValue.isYesOrNo(cell) && OneHotValue.of(cell) == OneHotValue.ON ? 1 : 0;
  }

  private String name(int column) {
    return sample.columns().name(column);
  }
}
