package dev.wildset.input.file;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.input.file.text.SeparatorDetector;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.ColumnNameHints;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.OneHotValue;
import dev.wildset.input.table.RowSample;
import dev.wildset.options.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whether a row names the columns below it. The main sign is that names do not recur as values. */
final class HeaderEvidence {
  /** With fewer rows than this, it says little that a row's cells occur nowhere else. */
  private static final int MANY_ROWS = 20;

  private final Source source;
  private final @Nullable Layout layout;
  private final List<String> row;
  private final List<String> names;
  private final boolean isBelowTitle;
  private final RowSample below;
  private final RowSample withRow;
  private final int widest;

  /** The signs of one of a file's first rows. */
  HeaderEvidence(Source source, List<List<String>> first, int index) {
    this.source = source;
    layout = source.layout().orElse(null);
    row = first.get(index);
    names = row.stream().filter(cell -> !cell.isEmpty()).toList();
    isBelowTitle = index > 0;
    Columns columns = new Columns(source.name(), row);
    List<List<String>> rest = first.subList(index + 1, first.size());
    // Files that were joined repeat their header.
    List<List<String>> others = rest.stream().filter(other -> !other.equals(row)).toList();
    below = new RowSample(columns, true, source.isBaskets() || others.isEmpty() ? rest : others);
    withRow = new RowSample(columns, false, first.subList(index, first.size()));
    widest = below.rows().stream().mapToInt(RowSample::width).max().orElse(0);
  }

  /** Whether the rows have one cell more than the header, as R's {@code write.table} has it. */
  static boolean lacksIndexName(List<String> names, List<List<String>> rows) {
    Set<String> index = new HashSet<>();
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.size() == names.size() + 1 && index.add(row.get(0)))
        && index.stream().allMatch(cell -> cell.matches("\\d+"))
        && rows.stream().anyMatch(row -> RowSample.width(row) > names.size());
  }

  /** Whether the row reaches over all columns below it. */
  boolean spansTable() {
    return RowSample.width(row) >= widest || lacksIndexName(row, below.rows());
  }

  /** Whether a row that spans the table can only be its header. */
  boolean proveHeader() {
    if (!source.isBaskets() && headsMarks()) {
      return true;
    }
    return headsIndex() || headsOrderLines() || headsBaskets();
  }

  /** Whether a row that spans the table is more likely its header than not. */
  boolean suggestHeader() {
    if (layout == Layout.ONE_HOT || layout == Layout.CATEGORICAL) {
      return demandHeader();
    }
    long recurring = recurring();
    if (source.has(Option.ITEMS)) {
      return isWords() && !SeparatorDetector.occursIn(String.join("", names)) && !isPartOfAValue();
    }
    if (source.isBaskets() || (layout == null && withRow.isRagged())) {
      if (recurring == 0 && !isBelowTitle && standsOut()) {
        throw AmbiguousLayout.between(source, withAndWithout());
      }
      return false;
    }
    return names.size() > 1 && widest > 0 && 3 * recurring < names.size() && isWords();
  }

  /** Whether the first row must be the header, for want of a better one. */
  boolean demandHeader() {
    if (layout == Layout.ONE_HOT) {
      return !names.stream().allMatch(OneHotValue::isSwitch) || headsMarks();
    }
    if (layout == Layout.CATEGORICAL) {
      long inOwnColumn =
          IntStream.range(0, row.size())
              .filter(c -> !row.get(c).isEmpty() && below.column(c).contains(row.get(c)))
              .count();
      return 2 * inOwnColumn <= names.size();
    }
    return headsOrderLines()
        || (headsBaskets()
            && (!withRow.isRagged() || ColumnNameHints.isList(names.get(names.size() - 1))));
  }

  private boolean headsOrderLines() {
    return ColumnNameHints.headsOrderLines(names) && recurring() == 0;
  }

  /** {@code item1, item2} and the {@code 0, 1} of pandas are no header above more of their kind. */
  private boolean headsBaskets() {
    String last = names.get(names.size() - 1).replaceAll("\\d+", "0");
    return ColumnNameHints.headsBaskets(row)
        && recurring() == 0
        && (!last.contains("0")
            || !values(0).stream().allMatch(value -> value.replaceAll("\\d+", "0").equals(last)));
  }

  /** Whether these are different names above yes and no, even if they are x, y or 0, 1, 2. */
  private boolean headsMarks() {
    Set<String> values = values(1);
    return names.size() > 1
        && !values.isEmpty()
        && values.stream().allMatch(OneHotValue::isSwitch)
        && new HashSet<>(names).size() == names.size()
        && !values(0).containsAll(names)
        && (layout == Layout.ONE_HOT || !below.isRagged());
  }

  /** Whether an unnamed first column numbers the rows. */
  private boolean headsIndex() {
    return below.columns().startsWithIndex()
        && !below.rows().isEmpty()
        && below.column(0).stream().allMatch(cell -> cell.matches("\\d+"));
  }

  private boolean isPartOfAValue() {
    return values(0).stream().anyMatch(value -> names.stream().anyMatch(value::contains));
  }

  /** Whether no cell of the row recurs, though the cells of all other rows do. */
  private boolean standsOut() {
    long cells = below.rows().stream().mapToLong(RowSample::width).sum();
    return names.size() > 1 && below.rows().size() >= MANY_ROWS && 5L * values(0).size() < cells;
  }

  private boolean isWords() {
    return new HashSet<>(names).size() == names.size()
        && 2 * names.stream().filter(name -> OneHotValue.isNumber(CharSlice.of(name))).count()
            < names.size();
  }

  private long recurring() {
    Set<String> values = values(0);
    return names.stream().filter(values::contains).count();
  }

  private Set<String> values(int fromColumn) {
    Set<String> values = new HashSet<>();
    for (List<String> cells : below.rows()) {
      values.addAll(cells.subList(Math.min(fromColumn, cells.size()), cells.size()));
    }
    values.remove("");
    return values;
  }

  private Map<String, List<List<String>>> withAndWithout() {
    List<List<String>> baskets =
        below.rows().stream()
            .limit(3)
            .map(cells -> cells.stream().filter(cell -> !cell.isEmpty()).toList())
            .toList();
    Map<String, List<List<String>>> readings = new LinkedHashMap<>();
    readings.put("--header --layout baskets", baskets);
    readings.put("--no-header --layout baskets", List.of(names, baskets.get(0), baskets.get(1)));
    return readings;
  }
}
