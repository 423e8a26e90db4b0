package dev.wildset.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.wildset.input.SpreadsheetText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** CSV as in RFC 4180, for spreadsheets. */
final class CsvExport {
  /** Without this mark, Excel reads UTF-8 in the local code page. */
  private static final char BYTE_ORDER_MARK = '\ufeff';

  private final List<String> columns;
  private final PrintWriter out;
  private final CsvWriter csv;
  private final boolean[] isText;
  private boolean headerWritten;
  private long escapedCells;

  CsvExport(List<String> columns, PrintWriter out) {
    this.columns = columns;
    this.out = out;
    isText = new boolean[columns.size()];
    QuoteStrategy quoteText =
        new QuoteStrategy() {
          // Quotes keep a semicolon or a tab from splitting a cell in other locales.
          @Override
          public boolean quoteValue(int line, int column, String value) {
            return isText[column];
          }
        };
    csv = CsvWriter.builder().quoteStrategy(quoteText).build(out);
  }

  private void writeRow(@Nullable Object[] values) {
    writeHeaderOnce();
    String[] cells = new String[values.length];
    for (int column = 0; column < cells.length; column++) {
      isText[column] = values[column] instanceof String;
      cells[column] = cell(values[column]);
    }
    csv.writeRecord(cells);
  }

  void write(Export.Rows rows, Consumer<String> notices) {
    rows.forEach(this::writeRow);
    writeHeaderOnce();
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (escapedCells > 0) {
      notices.accept(
          "An apostrophe was put before text that a spreadsheet would take for a formula, in %d %s."
                  .formatted(escapedCells, escapedCells == 1 ? "cell" : "cells")
              + " --format json leaves it as it is.");
    }
  }

  private void writeHeaderOnce() {
    if (!headerWritten) {
      out.write(BYTE_ORDER_MARK);
      csv.writeRecord(columns);
      headerWritten = true;
    }
  }

  private String cell(@Nullable Object value) {
    if (value instanceof String text && SpreadsheetText.needsEscape(text)) {
      escapedCells++;
      return "'" + text;
    } else if (value instanceof String[] names) {
      return JsonObject.text(names);
    } else if (value instanceof Double real) {
      return BigDecimal.valueOf(real).stripTrailingZeros().toPlainString();
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant().toString();
    }
    return value == null ? "" : value.toString();
  }
}
