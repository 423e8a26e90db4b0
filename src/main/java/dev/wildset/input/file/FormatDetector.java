package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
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
import dev.wildset.options.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decides whether a file is a workbook, ARFF, SPMF, FIMI or CSV. */
final class FormatDetector {
  private FormatDetector() {}

  static TransactionReader of(InputFile contents, Budget budget) {
    Source source = contents.source();
    Layout layout = source.layout().orElse(null);
    if (contents.isWorkbook()) {
      if (layout != null && layout.isFileFormat()) {
        throw badInput("%s is a workbook, not %s text. Leave out --layout.", source.name(), layout);
      }
      return new TableReader(source, SheetScanner.open(contents, budget), budget);
    }
    if (source.has(Option.SHEET)) {
      throw badInput("--sheet is for xlsx workbooks, but %s is text.", source.name());
    }
    if (layout == Layout.FIMI) {
      return new FimiReader(contents);
    }
    if (layout == Layout.SPMF) {
      return new SpmfReader(contents, budget);
    }
    List<String> head = FirstLines.of(contents, budget);
    if (layout == Layout.ARFF || isArff(contents, head)) {
      Source arff = layout == null ? source.toBuilder().set(Option.LAYOUT, "arff").build() : source;
      return new TableReader(arff, new ArffScanner(contents), budget);
    }
    if (layout == null && !source.isTabular() && !CsvScanner.declaresSeparator(head)) {
      refuseMarkup(source, head);
      if (isSpmf(head)) {
        return new SpmfReader(contents, budget);
      }
      if (isFimi(contents, head)) {
        return new FimiReader(contents);
      }
    }
    return new TableReader(source, new CsvScanner(contents, head), budget);
  }

  static boolean isSpmf(List<String> head) {
    int data = 0;
    for (String line : head) {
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
      data++;
    }
    return data > 0 && data < head.size();
  }

  private static boolean isArff(InputFile contents, List<String> head) {
    for (String line : head) {
      if (!line.strip().startsWith("%")) {
        return line.strip().regionMatches(true, 0, "@relation", 0, 9);
      }
    }
    return contents.isNamed(".arff");
  }

  private static boolean isFimi(InputFile contents, List<String> head) {
    boolean isNumbers = true;
    boolean hasSpaces = false;
    for (String line : head) {
      isNumbers &= FirstLines.isNumbers(line);
      hasSpaces |= line.strip().contains(" ");
    }
    if (contents.isNamed(".fimi") || (isNumbers && (hasSpaces || contents.isNamed(".dat")))) {
      refuseMatrix(contents.source(), head);
      return true;
    }
    SeparatorDetector separators = new SeparatorDetector(head);
    int spaced = separators.rowsWith(" ");
    int divided = separators.rowsWith(contents.isNamed(".dat") ? ",;|" : ",;|\t");
    boolean isCsv = contents.isNamed(".csv", ".tsv");
    if (divided > 0) {
      if (!isCsv && spaced > (contents.isNamed(".dat") ? 0 : 2 * divided)) {
        throw AmbiguousLayout.between(contents.source(), wordsOrCells(head, "[,;|\t]"));
      }
      return false;
    }
    for (String line : head) {
      if (line.startsWith("\"") && !contents.isNamed(".dat")) {
        return false;
      }
    }
    if (isCsv && spaced > 0) {
      throw AmbiguousLayout.between(contents.source(), wordsOrCells(head, ","));
    }
    return !isCsv;
  }

  private static Map<String, List<List<String>>> wordsOrCells(List<String> head, String separator) {
    Map<String, List<List<String>>> readings = new LinkedHashMap<>();
    readings.put("--layout fimi", split(head, "\\s+"));
    readings.put("--layout baskets", split(head, separator));
    return readings;
  }

  /** A matrix of zeros and ones would read as transactions of the two items 0 and 1. */
  private static void refuseMatrix(Source source, List<String> head) {
    for (String line : head) {
      if (!line.strip().matches("[01](?:\\s++[01]){2,}+")) {
        return;
      }
    }
    if (!head.isEmpty()) {
      throw badInput(
          "%s holds only zeros and ones. Add --layout one-hot if each column is an item, or"
              + " --layout fimi if 0 and 1 are the items.",
          source.name());
    }
  }

  private static void refuseMarkup(Source source, List<String> head) {
    String first = head.isEmpty() ? "" : head.get(0).strip();
    for (String start : List.of("<?xml", "<!DOCTYPE", "<!doctype", "<html", "{\"", "[{", "[[")) {
      if (first.startsWith(start) || first.equals("[") || first.equals("{")) {
        throw badInput(
            "%s looks like %s, which Wildset does not read. Save the data as CSV, or say how to"
                + " read it with --layout.",
            source.name(), first.startsWith("<") ? "a web page or XML" : "JSON");
      }
    }
  }

  private static List<List<String>> split(List<String> head, String separator) {
    return head.stream().map(line -> List.of(line.strip().split(separator))).toList();
  }
}
