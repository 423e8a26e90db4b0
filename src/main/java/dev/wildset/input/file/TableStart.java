package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Bins;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ItemFilter;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.RowSample;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a file's table begins.
 *
 * @param titleRows the rows above it, blank ones aside
 * @param noteRows the rows of units or types below its header, which are skipped
 * @param sample the columns, and the first rows of data
 */
record TableStart(int titleRows, int noteRows, RowSample sample) {
  private static final int MAX_TITLE_ROWS = 20;

  /** A title has at most a label and its value, as in {@code Exported:, 3 May}. */
  private static final int MAX_TITLE_CELLS = 2;

  static TableStart find(Source source, FirstRows first) {
    if (first.hasDeclaredColumns()) {
      return at(source, first, 0, true);
    }
    Set<String> named = namedColumns(source);
    if (first.size() == 0
        && (!named.isEmpty() || (source.layout().isPresent() && !source.isBaskets()))) {
      throw badInput("%s is empty, so it has no columns. Check how it was made.", source.name());
    }
    boolean mayHaveHeader = source.isOn(Option.HEADER).orElse(true) && first.size() > 0;
    boolean mustHaveHeader = source.isOn(Option.HEADER).orElse(!named.isEmpty());
    int candidates = source.has(Option.SKIP_LINES) ? 1 : Math.min(first.size(), MAX_TITLE_ROWS);
    for (int row = 0; mayHaveHeader && !named.isEmpty() && row < candidates; row++) {
      if (first.get(row).stream().map(ItemFilter::fold).toList().containsAll(named)) {
        return at(source, first, row, true);
      }
    }
    for (boolean needsProof : new boolean[] {true, false}) {
      for (int row = 0; mayHaveHeader && row < candidates; row++) {
        HeaderEvidence evidence = new HeaderEvidence(source, first.from(0), row);
        if (evidence.spansTable()
            && (needsProof
                ? evidence.isCertainHeader()
                : mustHaveHeader || evidence.isLikelyHeader())) {
          return at(source, first, row, true);
        }
        if (!isTitle(first, row)) {
          break;
        }
      }
    }
    boolean hasHeader =
        mayHaveHeader
            && (mustHaveHeader || new HeaderEvidence(source, first.from(0), 0).isHeaderByDefault());
    int titleRows = hasHeader || candidates == 1 ? 0 : countTitleRows(first);
    return at(source, first, titleRows, hasHeader);
  }

  /** The number of rows, blank ones aside, above the first row of data. */
  int rowsAbove() {
    return titleRows + (sample.hasHeader() ? 1 : 0) + noteRows;
  }

  /** Says how the table is read and where it starts, and warns of rows taken for something else. */
  ReadSummary describe(Source source, String reading, FirstRows first) {
    String text = source.name() + ": " + reading;
    if (first.hasDeclaredColumns()) {
      return ReadSummary.of(text);
    }
    if (!sample.hasHeader()) {
      return ReadSummary.of(text + "; no header")
          .warnIf(
              titleRows > 0,
              "Took %s for a title. If it is a transaction, add --skip-lines 0.",
              titleRows > 0 ? CharSlice.quote(first.get(0).get(0)) : "");
    }
    long header = first.line(titleRows);
    ReadSummary summary = ReadSummary.of(text + "; header on line " + header);
    if (noteRows > 0) {
      return summary.warn(
          "Took line %d for the units or types of the columns. If it is data, add --skip-lines %d.",
          first.line(titleRows + 1), header - 1);
    }
    return source.has(Option.SKIP_LINES) && ColumnNotes.count(source, sample) > 0
        ? summary.warn(
            "Line %d looks like units or types, but is read as data. If it is not data, remove it.",
            first.line(titleRows + 1))
        : summary;
  }

  /** Whether the row may be a title: a comment or a short row, whose first cell does not recur. */
  private static boolean isTitle(FirstRows first, int row) {
    List<String> cells = RowSample.filled(first.get(row));
    if (row + 2 >= first.size()) {
      return false;
    }
    boolean standsApart =
        cells.size() < RowSample.maxWidth(first.from(row))
            || cells.get(0).endsWith(":")
            || (first.isAboveBlankLine(row)
                && !first.isAboveBlankLine(row + 1)
                && cells.get(0).contains(" "));
    return ((standsApart && cells.size() <= MAX_TITLE_CELLS) || cells.get(0).startsWith("#"))
        && first.from(row + 2).stream().noneMatch(below -> below.contains(cells.get(0)));
  }

  /** The title rows of a file without a header: comments, or a phrase above a blank line. */
  private static int countTitleRows(FirstRows first) {
    int comments = 0;
    while (comments < first.size() - 1 && first.get(comments).get(0).startsWith("# ")) {
      comments++;
    }
    if (comments > 0) {
      return comments;
    }
    for (int row = 0; row + 2 < first.size() && row < 3; row++) {
      String text = first.get(row).get(0);
      if (RowSample.width(first.get(row)) > 1
          || !text.contains(" ")
          || text.contains("\n")
          || first.from(row + 1).stream().anyMatch(below -> below.contains(text))) {
        return 0;
      }
      if (first.isAboveBlankLine(row)) {
        return first.isAboveBlankLine(row + 1) ? 0 : row + 1;
      }
    }
    return 0;
  }

  private static TableStart at(Source source, FirstRows first, int row, boolean hasHeader) {
    List<List<String>> rows = withoutMissing(source, first.from(hasHeader ? row + 1 : row));
    int widest = RowSample.maxWidth(rows);
    if (!hasHeader) {
      return new TableStart(
          row, 0, new RowSample(Columns.numbered(source.name(), widest), false, rows));
    }
    List<String> names = new ArrayList<>(first.get(row));
    if (HeaderEvidence.omitsIndexName(names, rows)) {
      names.add(0, "");
    }
    int kept = Math.min(names.size(), Math.max(RowSample.width(names), widest));
    Columns columns = new Columns(source.name(), names.subList(0, kept));
    boolean mayHaveNotes = !first.hasDeclaredColumns() && !source.has(Option.SKIP_LINES);
    int notes = mayHaveNotes ? ColumnNotes.count(source, new RowSample(columns, true, rows)) : 0;
    return new TableStart(
        row, notes, new RowSample(columns, true, rows.subList(notes, rows.size())));
  }

  private static List<List<String>> withoutMissing(Source source, List<List<String>> rows) {
    List<String> missing = source.all(Option.MISSING);
    return missing.isEmpty()
        ? rows
        : rows.stream()
            .map(row -> row.stream().map(cell -> missing.contains(cell) ? "" : cell).toList())
            .toList();
  }

  /** The columns that the options call by name, and not by position. */
  private static Set<String> namedColumns(Source source) {
    Stream<String> plain =
        Stream.of(
                Option.TID,
                Option.ITEM,
                Option.ITEMS,
                Option.COLUMNS,
                Option.SKIP_COLUMNS,
                Option.QUANTITY,
                Option.GROUP_BY)
            .flatMap(option -> source.all(option).stream());
    return Stream.concat(plain, Bins.of(source).stream().flatMap(bins -> bins.column().stream()))
        .filter(name -> !name.matches("\\d+"))
        .map(ItemFilter::fold)
        .collect(Collectors.toSet());
  }
}
