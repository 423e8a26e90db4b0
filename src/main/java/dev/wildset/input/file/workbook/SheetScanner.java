package dev.wildset.input.file.workbook;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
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
  /** A step of the workbook's parser. */
  @FunctionalInterface
  private interface Parsing<T> {
    T get() throws IOException;
  }

  private final InputFile contents;
  private final Source source;

  private SheetScanner(InputFile contents) {
    this.contents = contents;
    source = contents.source();
  }

  public static SheetScanner open(InputFile contents, Budget budget) {
    for (Option option : List.of(Option.SEPARATOR, Option.ENCODING)) {
      if (contents.source().has(option)) {
        throw badInput(
            "%s is for text, but %s is a workbook. Leave it out.",
            option, contents.source().name());
      }
    }
    WorkbookValidator.check(contents, budget);
    return new SheetScanner(contents);
  }

  @Override
  public Kind kind() {
    return Kind.SHEET;
  }

  @Override
  public ReadSummary scan(Budget budget, Handler handler) {
    try (ReadableWorkbook book = parsed(() -> openBook(budget))) {
      Sheet sheet = sheet(book);
      try (Stream<Row> rows = parsed(sheet::openStream)) {
        feed(rows.iterator(), new CellFormatter(book.isDate1904()), budget, handler);
      }
      return ReadSummary.of("xlsx, sheet " + CharSlice.of(sheet.getName()).quoted());
    } catch (BadDataException e) {
      throw e.at(source.name());
    } catch (IOException e) {
      throw failed(e, "Reading %s failed: %s.", source.name(), String.valueOf(e.getMessage()));
    }
  }

  private ReadableWorkbook openBook(Budget budget) throws IOException {
    boolean hasStyles = contents.zip().getEntry("xl/styles.xml") != null;
    return new ReadableWorkbook(contents.file().whole(budget), new ReadingOptions(hasStyles, true));
  }

  private void feed(Iterator<Row> rows, CellFormatter text, Budget budget, Handler handler) {
    RowCells cells = new RowCells();
    long line = 0;
    try {
      while (parsed(rows::hasNext)) {
        budget.check();
        Row row = rows.next();
        line = Math.max(line + 1, row.getRowNum());
        cells.clear();
        for (Cell cell : row) {
          cells.add(cell == null ? "" : text.of(cell));
          contents.limits().checkRow(cells.lineLength(), cells.size());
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
            .filter(sheet -> all.size() == 1 || (isShown(sheet) && parsed(() -> hasCells(sheet))))
            .toList();
    if (filled.size() > 1) {
      throw badInput("%s has data on %d sheets. %s", source.name(), filled.size(), choices(filled));
    }
    return filled.isEmpty() ? parsed(book::getFirstSheet) : filled.get(0);
  }

  private static boolean isShown(Sheet sheet) {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  private static boolean hasCells(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    }
  }

  private static String choices(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> ShellFlags.of(Option.SHEET, String.valueOf(sheet.getName())))
        .collect(Collectors.joining(" or ", "Choose ", "."));
  }

  /** The parser meets a damaged workbook with whichever exception comes first. */
  private static <T> T parsed(Parsing<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      throw BadDataException.malformed(
          "the workbook is damaged, or is not xlsx (%s). Save it again as xlsx or CSV.",
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }
}
