package dev.wildset.input.file.workbook;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads the cells of one sheet, once, as the text that its user sees. */
final class SheetParser {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputFile input;
  private final Workbook book;
  private final RowCells cells = new RowCells();
  private long line;
  private long errors;

  SheetParser(InputFile input, Workbook book) {
    this.input = input;
    this.book = book;
  }

  /** Passes each row to the handler. A fault is reported with its row. */
  void parse(Workbook.Sheet sheet, Budget budget, RowScanner.Handler handler) {
    try {
      if (!XmlPart.read(input, sheet.path(), xml -> readRows(xml, budget, handler))) {
        throw XmlPart.damaged("the sheet is missing");
      }
    } catch (BadDataException e) {
      throw e.at(input.source().name() + ", row " + Math.max(1, line));
    }
  }

  /** The number of cells that held an error such as {@code #N/A}, and were read as empty. */
  long errors() {
    return errors;
  }

  private void readRows(XmlPart xml, Budget budget, RowScanner.Handler handler)
      throws XMLStreamException {
    while (xml.nextIn("sheetData")) {
      if (xml.is("row")) {
        budget.check();
        line = Math.max(line + 1, Long.parseLong("0" + xml.attribute("r")));
        readRow(xml);
        if (!handler.row(cells, line)) {
          return;
        }
      }
    }
  }

  private void readRow(XmlPart xml) throws XMLStreamException {
    cells.clear();
    while (xml.nextIn("row")) {
      if (xml.is("c")) {
        String address = xml.attribute("r");
        int column = address.isEmpty() ? cells.size() : column(address);
        String text = readCell(xml, column);
        cells.replace(column, text.contains("_x") ? unescaped(text) : text);
        input.limits().checkRow(cells.lineLength(), cells.size());
      }
    }
  }

  private String readCell(XmlPart xml, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    boolean hasFormula = false;
    String value = null;
    while (xml.nextIn("c")) {
      hasFormula |= xml.is("f");
      if (xml.is("v") || xml.is("is")) {
        value = xml.is("v") ? xml.text() : xml.richText();
      }
    }
    // Only a formula whose result is text can have an empty one.
    if (hasFormula && (value == null || (value.isEmpty() && !type.matches("str|inlineStr")))) {
      throw BadDataException.malformed(
          "the formula in column %d has never been computed. Open the workbook and save it again.",
          column + 1);
    }
    if (value == null || value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "", "n" -> book.shown(value, style.isEmpty() ? 0 : Integer.parseInt(style));
      case "s" -> book.sharedText(Integer.parseInt(value));
      case "b" -> value.matches("1|true") ? "TRUE" : "FALSE";
      case "d" -> CellFormat.showIso(value);
      case "e" -> {
        errors++;
        yield "";
      }
      default -> value;
    };
  }

  /** The column, from 0, of an address such as {@code AB12}. */
  private static int column(String address) {
    int column = 0;
    int at = 0;
    for (; at < address.length() && address.charAt(at) >= 'A'; at++) {
      column = column * 26 + (address.charAt(at) & 31);
    }
    if (column == 0 || at > 3) {
      throw XmlPart.damaged("a cell has an impossible address");
    }
    return column - 1;
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
