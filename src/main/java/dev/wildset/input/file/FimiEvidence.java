package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.error.WildsetException;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.text.FimiReader;
import dev.wildset.input.file.text.FirstLines;
import dev.wildset.input.file.text.PrintedTable;
import dev.wildset.input.file.text.SeparatorDetector;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.CandidateReadings;
import dev.wildset.input.table.ColumnNameHints;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.RowSample;
import dev.wildset.input.table.ShellFlags;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Judges whether the lines of a text are transactions of words, or the rows of a table. */
final class FimiEvidence {
  /** Longer lines of numbers are sorted transactions, whose first items run together too. */
  private static final int MAX_ORDER_LINE_WORDS = 4;

  private static final int MIN_IDS = 3;

  private FimiEvidence() {}

  static boolean isFimi(InputFile input, List<String> firstLines) {
    boolean isNumbers = firstLines.stream().allMatch(FirstLines::isNumbers);
    boolean hasSpaces = firstLines.stream().anyMatch(line -> line.strip().contains(" "));
    if (input.hasExtension(".fimi") || (isNumbers && (hasSpaces || input.hasExtension(".dat")))) {
      refuseMatrix(input.source(), firstLines);
      return true;
    }
    SeparatorDetector separators = new SeparatorDetector(firstLines);
    if (PrintedTable.separator(firstLines).isPresent()
        || separators.isAListALine()
        || separators.rareSeparator().isPresent()) {
      return false;
    }
    int rowsWithSpaces = separators.rowsWith(" ");
    int rowsWithSeparators = separators.rowsWith(input.hasExtension(".dat") ? ",;|" : ",;|\t");
    boolean isCsv = input.hasExtension(".csv", ".tsv");
    if (rowsWithSeparators > 0) {
      if (!isCsv && rowsWithSpaces > (input.hasExtension(".dat") ? 0 : 2 * rowsWithSeparators)) {
        throw wordsOrCells(input.source(), firstLines, "[,;|\t]");
      }
      return false;
    }
    if (!input.hasExtension(".dat")
        && firstLines.stream().anyMatch(line -> line.startsWith("\""))) {
      return false;
    }
    if (isCsv && rowsWithSpaces > 0) {
      throw wordsOrCells(input.source(), firstLines, ",");
    }
    return !isCsv;
  }

  /**
   * The reader of a file that is taken for FIMI. Order lines that are divided by spaces look the
   * same, so it asks if the words differ in kind by column, and warns if only the ids suggest them.
   */
  static TransactionReader reader(InputFile input, List<String> firstLines) {
    FimiReader fimi = new FimiReader(input);
    List<List<String>> lines = split(firstLines, "\\s+");
    int width = RowSample.maxWidth(lines);
    if (lines.size() < 3 || width < 2 || lines.stream().anyMatch(line -> line.size() < width)) {
      return fimi;
    }
    Columns columns = new Columns(input.source().name(), lines.get(0));
    RowSample below = new RowSample(columns, true, lines.subList(1, lines.size()));
    boolean hasNumericIds = below.column(0).stream().allMatch(FirstLines::isNumbers);
    boolean hasHeader =
        ColumnNameHints.isOrderLineHeader(lines.get(0))
            || (hasNumericIds && lines.get(0).stream().noneMatch(FirstLines::isNumbers));
    RowSample rows = hasHeader ? below : new RowSample(Columns.numbered("", width), false, lines);
    boolean hasWordItems =
        hasNumericIds && rows.column(1).stream().noneMatch(FirstLines::isNumbers);
    int ids = rows.distinct(0);
    boolean idsRunTogether = ids > 1 && ids < rows.rows().size() && ids == rows.runs(List.of(0));
    if (hasHeader || (hasWordItems && idsRunTogether)) {
      throw new AmbiguousLayout(input.source())
          .offer(CandidateReadings.likeliestOrderLines(input.source(), rows), rows)
          .offer("--layout fimi", lines)
          .error();
    }
    if (!idsRunTogether
        || !rows.column(0).stream().allMatch(id -> id.matches(".*\\d.*"))
        || width > MAX_ORDER_LINE_WORDS
        || ids < MIN_IDS
        || isSortedSets(rows)) {
      return fimi;
    }
    String flags =
        ShellFlags.added(
            input.source(), CandidateReadings.likeliestOrderLines(input.source(), rows));
    return (sink, budget) ->
        fimi.read(sink, budget)
            .warn(
                "Each line is read as a transaction, but its first word repeats like an id. If the"
                    + " lines are order lines, add %s. If not, --layout fimi ends this warning.",
                flags);
  }

  /** Whether each line ascends, and first words are also found further right, as items are. */
  private static boolean isSortedSets(RowSample lines) {
    Comparator<String> numerically =
        Comparator.comparing(String::length).thenComparing(word -> word);
    return !Collections.disjoint(lines.column(0), lines.column(1))
        && lines.rows().stream()
            .allMatch(line -> line.stream().distinct().sorted(numerically).toList().equals(line));
  }

  private static WildsetException wordsOrCells(Source source, List<String> lines, String divider) {
    return new AmbiguousLayout(source)
        .offer("--layout fimi", split(lines, "\\s+"))
        .offer("--layout baskets", split(lines, divider))
        .error();
  }

  /** Refuses a matrix of zeros and ones, which FIMI would read as the two items 0 and 1. */
  private static void refuseMatrix(Source source, List<String> firstLines) {
    String matrixRow = "[01](?:\\s++[01]){2,}+";
    if (!firstLines.isEmpty()
        && firstLines.stream().allMatch(line -> line.strip().matches(matrixRow))) {
      throw badInput(
          "%s holds only zeros and ones. Add --layout one-hot if each column is an item, or"
              + " --layout fimi if 0 and 1 are the items.",
          source.name());
    }
  }

  private static List<List<String>> split(List<String> firstLines, String separator) {
    return firstLines.stream().map(line -> List.of(line.strip().split(separator))).toList();
  }
}
