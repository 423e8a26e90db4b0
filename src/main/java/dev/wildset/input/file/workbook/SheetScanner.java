package dev.wildset.input.file.workbook;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.workbook.Workbook.Sheet;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The rows of one sheet of an xlsx workbook. */
public final class SheetScanner implements RowScanner {
  private final InputFile input;
  private final Source source;
  private final Workbook book;
  private final Sheet sheet;

  /** Checks the options and the whole workbook, and chooses the sheet. */
  public SheetScanner(InputFile input, Budget budget) {
    this.input = input;
    source = input.source();
    for (Option option : List.of(Option.SEPARATOR, Option.ENCODING)) {
      if (source.has(option)) {
        throw badInput(
            "%s is for text, but %s is a workbook. Leave it out.", option, source.name());
      }
    }
    WorkbookValidator validator = new WorkbookValidator(input);
    input.zip().stream().forEach(part -> validator.check(part, budget));
    book = new Workbook(input);
    sheet = source.get(Option.SHEET).map(this::sheetNamed).orElseGet(this::onlySheet);
  }

  @Override
  public Kind kind() {
    return Kind.SHEET;
  }

  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    SheetParser parser = new SheetParser(input, book);
    int skipped = source.skippedLines();
    parser.parse(sheet, budget, (cells, line) -> line <= skipped || handler.row(cells, line));
    return ReadSummary.of("xlsx, sheet " + CharSlice.quote(sheet.name()))
        .warnIf(
            parser.errors() > 0,
            "%,d %s an error such as #N/A, and %s read as empty.",
            parser.errors(),
            parser.errors() == 1 ? "cell holds" : "cells hold",
            parser.errors() == 1 ? "was" : "were");
  }

  private Sheet sheetNamed(String typed) {
    List<Sheet> all = book.sheets();
    return all.stream()
        .filter(other -> typed.strip().equalsIgnoreCase(other.name().strip()))
        .findFirst()
        .or(() -> all.stream().filter(s -> typed.equals("" + (all.indexOf(s) + 1))).findFirst())
        .orElseThrow(
            () -> badInput("%s has no sheet \"%s\". %s", source.name(), typed, choices(all)));
  }

  private Sheet onlySheet() {
    List<Sheet> all = book.sheets();
    List<Sheet> filled =
        all.stream().filter(s -> all.size() == 1 || (s.isVisible() && hasData(s))).toList();
    if (filled.size() > 1) {
      throw badInput("%s has data on %d sheets. %s", source.name(), filled.size(), choices(filled));
    }
    return (filled.isEmpty() ? all : filled).get(0);
  }

  private boolean hasData(Sheet candidate) {
    AtomicBoolean hasValue = new AtomicBoolean();
    XmlPart.read(
        input,
        candidate.path(),
        xml -> {
          while (!hasValue.get() && xml.nextIn("sheetData")) {
            hasValue.set(xml.is("v") || xml.is("is") || xml.is("f"));
          }
        });
    return hasValue.get();
  }

  private static String choices(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> ShellFlags.of(Option.SHEET, sheet.name()))
        .collect(Collectors.joining(" or ", "Choose ", "."));
  }
}
