package dev.wildset.input.file.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.input.BadDataException;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.util.List;

/** The rows of CSV and its relatives, as FastCSV parses them. */
public final class CsvScanner implements RowScanner {
  private final InputFile input;
  private final String separator;
  private final int skippedLines;

  public CsvScanner(InputFile input, List<String> firstLines) {
    this.input = input;
    Source source = input.source();
    boolean isDeclared = declaresSeparator(firstLines);
    skippedLines = source.skippedLines() + (isDeclared ? 1 : 0);
    separator =
        isDeclared && !source.has(Option.SEPARATOR)
            ? firstLines.get(0).substring("sep=".length())
            : new SeparatorDetector(firstLines).choose(source);
  }

  /** Whether the first line names the separator, as Excel's {@code sep=;} does. */
  public static boolean declaresSeparator(List<String> firstLines) {
    String first = firstLines.isEmpty() ? "" : firstLines.get(0);
    return first.length() == 5 && first.startsWith("sep=") && !first.endsWith("\"");
  }

  @Override
  public Kind kind() {
    return Kind.DELIMITED;
  }

  @Override
  public ReadSummary scan(Budget budget, Handler handler) {
    RowBuilder rows = new RowBuilder();
    try (DecodingReader text = new DecodingReader(input, budget)) {
      parse(text, rows, handler);
      return text.summary("divided by " + SeparatorDetector.name(separator));
    } catch (BadDataException e) {
      throw e.at(input.source().name() + ", line " + rows.line);
    }
  }

  private void parse(DecodingReader text, RowBuilder rows, Handler handler) {
    CsvReader<RowCells> parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(input.limits().lineLength() + 2)
            .build(rows, text);
    try {
      parser.skipLines(skippedLines);
    } catch (CsvParseException fewerLines) {
      return;
    }
    try {
      for (RowCells cells : parser) {
        // The text ends with a line feed, so only a quote can keep a row open to the very end.
        if (text.isExhausted()) {
          throw BadDataException.malformed(
              "a quote opens and never closes, so the file may be truncated. Close the quote, or"
                  + " copy the file again.");
        }
        if (!handler.row(cells, rows.line)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw translate(e.getCause() == null ? e : e.getCause());
    }
  }

  /** FastCSV wraps what the decoder throws, and its own faults differ only in their messages. */
  private RuntimeException translate(Throwable cause) {
    if (!(cause instanceof CsvParseException)) {
      Failures.throwIfUnchecked(cause);
    }
    if (String.valueOf(cause.getMessage()).contains("buffer size")) {
      return input.limits().lineTooLong();
    }
    return BadDataException.malformed(
        "text follows the closing quote of a cell, or an earlier quote was left open. Put the"
            + " whole cell in quotes and double any quote inside it, as in \"5\"\" nail\".");
  }

  /** Gathers each row's cells in one buffer, so that parsing makes no strings. */
  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<RowCells> {
    private final RowCells cells = new RowCells();
    private long line = 1;

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      cells.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      cells.add(buffer, offset, length);
      input.limits().checkRow(cells.lineLength(), cells.size());
    }

    @Override
    protected RowCells buildRecord() {
      return cells;
    }
  }
}
