package dev.wildset.input.file.workbook;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.bytes.RawFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.io.File;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The rows of one sheet of an xlsx workbook, as fastexcel streams them. */
public final class SheetScanner implements RowScanner {
  private final InputFile input;
  private final Source source;

  /** Checks the options and the whole workbook before any row is parsed. */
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
  }

  @Override
  public Kind kind() {
    return Kind.SHEET;
  }

  @Override
  public ReadSummary scan(Budget budget, Handler handler) {
    ReadingOptions options =
        new ReadingOptions(input.zip().getEntry("xl/styles.xml") != null, true);
    File file = input.file().asFile(budget);
    try (ReadableWorkbook book = parse(() -> new ReadableWorkbook(file, options))) {
      Sheet sheet = sheet(book);
      try (Stream<Row> rows = parse(sheet::openStream)) {
        scanRows(rows.iterator(), new CellFormatter(book.isDate1904()), budget, handler);
      }
      return ReadSummary.of("xlsx, sheet " + CharSlice.quote(sheet.getName()));
    } catch (BadDataException e) {
      throw e.at(source.name());
    } catch (IOException e) {
      throw RawFile.unreadable(source.name(), e);
    }
  }

  private void scanRows(
      Iterator<Row> rows, CellFormatter formatter, Budget budget, Handler handler) {
    RowCells cells = new RowCells();
    long line = 0;
    try {
      while (parse(rows::hasNext)) {
        budget.check();
        Row row = rows.next();
        line = Math.max(line + 1, row.getRowNum());
        cells.clear();
        for (Cell cell : row) {
          cells.add(cell == null ? "" : formatter.format(cell));
          input.limits().checkRow(cells.lineLength(), cells.size());
        }
        if (line > source.skippedLines() && !handler.row(cells, line)) {
          return;
        }
      }
    } catch (BadDataException e) {
      throw e.at(source.name() + ", row " + Math.max(1, line));
    }
  }

  private Sheet sheet(ReadableWorkbook book) {
    List<Sheet> all = book.getSheets().toList();
    String typed = source.get(Option.SHEET).orElse(null);
    if (typed != null) {
      return all.stream()
          .filter(sheet -> typed.strip().equalsIgnoreCase(String.valueOf(sheet.getName()).strip()))
          .findFirst()
          .or(() -> all.stream().filter(s -> typed.equals("" + (s.getIndex() + 1))).findFirst())
          .orElseThrow(
              () -> badInput("%s has no sheet \"%s\". %s", source.name(), typed, choices(all)));
    }
    List<Sheet> filled =
        all.stream()
            .filter(sheet -> all.size() == 1 || parse(() -> isVisibleWithData(sheet)))
            .toList();
    if (filled.size() > 1) {
      throw badInput("%s has data on %d sheets. %s", source.name(), filled.size(), choices(filled));
    }
    return filled.isEmpty() ? parse(book::getFirstSheet) : filled.get(0);
  }

  private static boolean isVisibleWithData(Sheet sheet) throws IOException {
    if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
      return false;
    }
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    }
  }

  private static String choices(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> ShellFlags.of(Option.SHEET, String.valueOf(sheet.getName())))
        .collect(Collectors.joining(" or ", "Choose ", "."));
  }

  /** Runs a step of the parser, which may throw any kind of exception for a damaged workbook. */
  private static <T> T parse(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw BadDataException.malformed(
          "the workbook is damaged, or is not xlsx (%s). Save it again as xlsx or CSV.",
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }
}
