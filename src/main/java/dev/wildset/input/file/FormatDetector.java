package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import dev.wildset.input.Layout;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.text.ArffScanner;
import dev.wildset.input.file.text.CsvScanner;
import dev.wildset.input.file.text.FimiReader;
import dev.wildset.input.file.text.FirstLines;
import dev.wildset.input.file.text.SeparatorDetector;
import dev.wildset.input.file.text.SpmfReader;
import dev.wildset.input.file.workbook.SheetScanner;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Decides whether a file is Parquet, JSON, a workbook, ARFF, SPMF, FIMI or CSV. */
final class FormatDetector {
  private FormatDetector() {}

  static TransactionReader readerFor(InputFile input, Budget budget) {
    Source source = input.source();
    Layout layout = source.layout().orElse(null);
    Optional<RowScanner> typed = TypedFormats.scannerFor(input, budget);
    if (typed.isPresent()) {
      return new TableReader(source, typed.get(), budget);
    }
    if (input.isWorkbook()) {
      if (layout != null && layout.isFileFormat()) {
        throw badInput("%s is a workbook, not %s text. Leave out --layout.", source.name(), layout);
      }
      return new TableReader(source, new SheetScanner(input, budget), budget);
    }
    if (source.has(Option.SHEET)) {
      throw badInput("--sheet is for xlsx workbooks, but %s is text.", source.name());
    }
    if (layout == Layout.FIMI || layout == Layout.SPMF) {
      return layout == Layout.FIMI ? new FimiReader(input) : new SpmfReader(input, budget);
    }
    List<String> firstLines = FirstLines.of(input, budget);
    if (layout == Layout.ARFF || isArff(input, firstLines)) {
      Source arff = layout == null ? source.with(Option.LAYOUT, "arff") : source;
      return new TableReader(arff, new ArffScanner(input), budget);
    }
    if (layout == null && !source.isTabular() && !CsvScanner.declaresSeparator(firstLines)) {
      refuseMarkup(source, firstLines);
      if (isSpmf(firstLines)) {
        return new SpmfReader(input, budget);
      }
      if (isFimi(input, firstLines)) {
        return new FimiReader(input);
      }
    }
    return new TableReader(source, new CsvScanner(input, firstLines), budget);
  }

  static boolean isSpmf(List<String> firstLines) {
    int dataLines = 0;
    for (String line : firstLines) {
      if (line.startsWith("@ITEM=") || line.startsWith("@CONVERTED_FROM_")) {
        return true;
      }
      if (SpmfReader.isComment(line.strip())) {
        continue;
      }
      if (line.strip().endsWith(" -1 -2") || SpmfReader.hasUtilities(line)) {
        return true;
      }
      if (!FirstLines.isNumbers(line)) {
        return false;
      }
      dataLines++;
    }
    return dataLines > 0 && dataLines < firstLines.size();
  }

  private static boolean isArff(InputFile input, List<String> firstLines) {
    for (String line : firstLines) {
      if (!line.strip().startsWith("%")) {
        return line.strip().regionMatches(true, 0, "@relation", 0, 9);
      }
    }
    return input.hasExtension(".arff");
  }

  private static boolean isFimi(InputFile input, List<String> firstLines) {
    boolean isNumbers = firstLines.stream().allMatch(FirstLines::isNumbers);
    boolean hasSpaces = firstLines.stream().anyMatch(line -> line.strip().contains(" "));
    if (input.hasExtension(".fimi") || (isNumbers && (hasSpaces || input.hasExtension(".dat")))) {
      refuseMatrix(input.source(), firstLines);
      return true;
    }
    SeparatorDetector separators = new SeparatorDetector(firstLines);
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

  private static void refuseMarkup(Source source, List<String> firstLines) {
    String first = firstLines.isEmpty() ? "" : firstLines.get(0).strip();
    if (Stream.of("<?xml", "<!DOCTYPE", "<!doctype", "<html").anyMatch(first::startsWith)) {
      throw badInput(
          "%s looks like a web page or XML, which Wildset does not read. Save the data as CSV, or"
              + " say how to read it with --layout.",
          source.name());
    }
    if (Stream.of("{\"", "[{", "[[").anyMatch(first::startsWith) || first.matches("[\\[{]")) {
      throw badInput(
          "%s looks like JSON, but does not start as a list of records or baskets does. Mend it, or"
              + " say how to read it with --layout.",
          source.name());
    }
  }

  private static List<List<String>> split(List<String> firstLines, String separator) {
    return firstLines.stream().map(line -> List.of(line.strip().split(separator))).toList();
  }
}
