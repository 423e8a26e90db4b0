package dev.wildset.input.file.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.wildset.core.Budget;
import dev.wildset.error.WildsetException;
import dev.wildset.input.BadDataException;
import dev.wildset.input.InputLimits;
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
  private final InputFile contents;
  private final String separator;
  private final int skippedLines;

  public CsvScanner(InputFile contents, List<String> head) {
    this.contents = contents;
    Source source = contents.source();
    boolean isDeclared = declaresSeparator(head);
    skippedLines = source.skippedLines() + (isDeclared ? 1 : 0);
    if (source.has(Option.SEPARATOR)) {
      separator = SeparatorDetector.given(source);
    } else {
      separator =
          isDeclared ? head.get(0).substring(4) : new SeparatorDetector(head).choose(source);
    }
  }

  /** Whether the text starts as Excel's {@code sep=;} does. */
  public static boolean declaresSeparator(List<String> head) {
    String first = head.isEmpty() ? "" : head.get(0);
    return first.length() == 5 && first.startsWith("sep=") && !first.endsWith("\"");
  }

  @Override
  public Kind kind() {
    return Kind.DELIMITED;
  }

  @Override
  public ReadSummary scan(Budget budget, Handler handler) {
    try (DecodingReader text = new DecodingReader(contents, budget)) {
      Collector rows = new Collector(contents.limits());
      try {
        parse(text, rows, handler);
      } catch (BadDataException e) {
        throw e.at(contents.source().name() + ", line " + rows.line);
      }
      return text.reading("divided by " + SeparatorDetector.name(separator));
    }
  }

  private void parse(DecodingReader text, Collector rows, Handler handler) {
    CsvReader<RowCells> parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(contents.limits().lineLength() + 2)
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
      throw explain(e.getCause() == null ? e : e.getCause());
    }
  }

  /** The parser wraps whatever is thrown beneath it, and tells its own faults apart by text. */
  private RuntimeException explain(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof BadDataException || cause instanceof WildsetException) {
      return (RuntimeException) cause;
    }
    if (String.valueOf(cause.getMessage()).contains("buffer size")) {
      return contents.limits().lineTooLong();
    }
    return BadDataException.malformed(
        "text follows the closing quote of a cell, or an earlier quote was left open. Put the"
            + " whole cell in quotes and double any quote inside it, as in \"5\"\" nail\".");
  }

  /** Gathers each row's cells in one buffer, so that parsing makes no strings. */
  private static final class Collector extends CsvCallbackHandler<RowCells> {
    private final InputLimits limits;
    private final RowCells cells = new RowCells();
    private long line = 1;

    Collector(InputLimits limits) {
      this.limits = limits;
    }

    @Override
    protected void beginRecord(long startingLine) {
      line = startingLine;
      cells.clear();
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      cells.add(buffer, offset, length);
      limits.checkRow(cells.lineLength(), cells.size());
    }

    @Override
    protected RecordType getRecordType() {
      return cells.size() == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected RowCells buildRecord() {
      return cells;
    }
  }
}
