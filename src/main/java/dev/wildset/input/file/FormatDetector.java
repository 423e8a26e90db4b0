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
import dev.wildset.input.file.text.SpmfReader;
import dev.wildset.input.file.workbook.SheetScanner;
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
      Source arff = layout == null ? source.with(Layout.ARFF) : source;
      return new TableReader(arff, new ArffScanner(input), budget);
    }
    if (layout == null && !source.isTabular() && !CsvScanner.declaresSeparator(firstLines)) {
      refuseMarkup(source, firstLines);
      if (isSpmf(firstLines)) {
        return new SpmfReader(input, budget);
      }
      if (FimiEvidence.isFimi(input, firstLines)) {
        return FimiEvidence.reader(input, firstLines);
      }
    }
    return new TableReader(source, new CsvScanner(input, firstLines), budget);
  }

  static boolean isSpmf(List<String> firstLines) {
    int dataLines = 0;
    boolean isPlain = true;
    for (String line : firstLines) {
      if (line.startsWith("@ITEM=") || line.startsWith("@CONVERTED_FROM_")) {
        return true;
      }
      if (SpmfReader.isComment(line.strip())) {
        continue;
      }
      boolean hasUtilities = SpmfReader.hasUtilities(line);
      if (line.strip().endsWith(" -1 -2") || (hasUtilities && line.strip().contains(" "))) {
        return true;
      }
      if (!hasUtilities && !FirstLines.isNumbers(line)) {
        return false;
      }
      dataLines++;
      isPlain &= !hasUtilities;
    }
    return dataLines > 0 && (dataLines < firstLines.size() || !isPlain);
  }

  private static boolean isArff(InputFile input, List<String> firstLines) {
    for (String line : firstLines) {
      if (!line.strip().startsWith("%")) {
        return line.strip().regionMatches(true, 0, "@relation", 0, 9);
      }
    }
    return input.hasExtension(".arff");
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
}
