package dev.wildset.input.file;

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
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges whether a row is a header. The main evidence is that names do not recur as values. */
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

  /** Collects the evidence for the row at this index among a file's first rows. */
  HeaderEvidence(Source source, List<List<String>> first, int index) {
    this.source = source;
    layout = source.layout().orElse(null);
    row = first.get(index);
    names = RowSample.filled(row);
    isBelowTitle = index > 0;
    Columns columns = new Columns(source.name(), row);
    List<List<String>> rest = first.subList(index + 1, first.size());
    // Files that were joined repeat their header.
    List<List<String>> others = rest.stream().filter(other -> !other.equals(row)).toList();
    below = new RowSample(columns, true, source.isBaskets() || others.isEmpty() ? rest : others);
    withRow = new RowSample(columns, false, first.subList(index, first.size()));
    widest = RowSample.maxWidth(below.rows());
  }

  /** Whether the rows have one cell more than the header, as R's {@code write.table} has it. */
  static boolean omitsIndexName(List<String> names, List<List<String>> rows) {
    Set<String> index = new HashSet<>();
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.size() == names.size() + 1 && index.add(row.get(0)))
        && index.stream().allMatch(cell -> cell.matches("\\d+"))
        && rows.stream().anyMatch(row -> RowSample.width(row) > names.size());
  }

  /** Whether the row reaches over all columns below it. */
  boolean spansTable() {
    return RowSample.width(row) >= widest || omitsIndexName(row, below.rows());
  }

  /** Whether a row that spans the table can only be its header. */
  boolean isCertainHeader() {
    return (!source.isBaskets() && isOneHotHeader())
        || hasIndexColumn()
        || isOrderLineHeader()
        || isBasketHeader();
  }

  /** Whether a row that spans the table is more likely its header than not. */
  boolean isLikelyHeader() {
    if (layout == Layout.ONE_HOT || layout == Layout.CATEGORICAL) {
      return isHeaderByDefault();
    }
    long recurring = countNamesSeenBelow();
    if (source.has(Option.ITEMS)) {
      return hasDistinctWords()
          && !SeparatorDetector.hasSeparator(String.join("", names))
          && !occursInsideAValue();
    }
    if (source.isBaskets() || (layout == null && withRow.isRagged())) {
      if (recurring == 0 && !isBelowTitle && cellsBelowRepeatOften()) {
        List<List<String>> baskets = withRow.rows().stream().map(RowSample::filled).toList();
        throw new AmbiguousLayout(source)
            .offer("--header --layout baskets", baskets.subList(1, baskets.size()))
            .offer("--no-header --layout baskets", baskets)
            .error();
      }
      return false;
    }
    return names.size() > 1 && widest > 0 && 3 * recurring < names.size() && hasDistinctWords();
  }

  /** Whether to take the first row as the header when no row is a certain or likely one. */
  boolean isHeaderByDefault() {
    if (layout == Layout.ONE_HOT) {
      return !names.stream().allMatch(OneHotValue::isYesOrNo) || isOneHotHeader();
    }
    if (layout == Layout.CATEGORICAL) {
      long inOwnColumn =
          IntStream.range(0, row.size())
              .filter(c -> !row.get(c).isEmpty() && below.column(c).contains(row.get(c)))
              .count();
      return 2 * inOwnColumn <= names.size();
    }
    return isOrderLineHeader()
        || (isBasketHeader()
            && (!withRow.isRagged() || ColumnNameHints.isList(names.get(names.size() - 1))));
  }

  private boolean isOrderLineHeader() {
    return ColumnNameHints.isOrderLineHeader(names) && countNamesSeenBelow() == 0;
  }

  /** Names such as {@code item1, item2} are a header, unless the values below look the same. */
  private boolean isBasketHeader() {
    String last = names.get(names.size() - 1).replaceAll("\\d+", "0");
    return ColumnNameHints.isBasketHeader(row)
        && countNamesSeenBelow() == 0
        && (!last.contains("0")
            || !valuesBelow(0).stream()
                .allMatch(value -> value.replaceAll("\\d+", "0").equals(last)));
  }

  /** Whether distinct names, even x, y or 0, 1, 2, stand above cells that are all yes or no. */
  private boolean isOneHotHeader() {
    Set<String> valuesBelow = valuesBelow(1);
    return names.size() > 1
        && !valuesBelow.isEmpty()
        && valuesBelow.stream().allMatch(OneHotValue::isYesOrNo)
        && new HashSet<>(names).size() == names.size()
        && !valuesBelow(0).containsAll(names)
        && (layout == Layout.ONE_HOT || !below.isRagged());
  }

  /** Whether an unnamed first column numbers the rows. */
  private boolean hasIndexColumn() {
    return below.columns().startsWithIndex()
        && !below.rows().isEmpty()
        && below.column(0).stream().allMatch(cell -> cell.matches("\\d+"));
  }

  private boolean occursInsideAValue() {
    return valuesBelow(0).stream().anyMatch(value -> names.stream().anyMatch(value::contains));
  }

  /** Whether values below occur over five times on average, so a row of new ones is unusual. */
  private boolean cellsBelowRepeatOften() {
    long cells = below.rows().stream().mapToLong(RowSample::width).sum();
    return names.size() > 1
        && below.rows().size() >= MANY_ROWS
        && 5L * valuesBelow(0).size() < cells;
  }

  private boolean hasDistinctWords() {
    return new HashSet<>(names).size() == names.size()
        && 2 * names.stream().filter(OneHotValue::isNumber).count() < names.size();
  }

  private long countNamesSeenBelow() {
    Set<String> valuesBelow = valuesBelow(0);
    return names.stream().filter(valuesBelow::contains).count();
  }

  private Set<String> valuesBelow(int fromColumn) {
    Set<String> valuesBelow = new HashSet<>();
    for (List<String> cells : below.rows()) {
      valuesBelow.addAll(cells.subList(Math.min(fromColumn, cells.size()), cells.size()));
    }
    valuesBelow.remove("");
    return valuesBelow;
  }
}
