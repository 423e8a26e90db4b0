package dev.wildset.input.file.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.wildset.core.Budget;
import dev.wildset.core.Failures;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.InputLimits;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.SpreadsheetText;
import dev.wildset.input.file.bytes.DecodingReader;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.table.RowCells;
import dev.wildset.input.table.RowScanner;
import dev.wildset.options.Option;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The rows of CSV and its relatives, as FastCSV parses them. */
public final class CsvScanner implements RowScanner {
  /** The search for the end of an open quote gives up after this many characters. */
  private static final long MAX_SEARCHED = 20_000_000;

  private final InputFile input;
  private final CharSlice scratch = new CharSlice();
  private final String separator;
  private final int skippedLines;
  private final boolean isPrinted;
  private final boolean startsLinesWithSeparator;
  private final boolean alignsWithSpaces;
  private final boolean bareNaIsEmpty;

  /** Whether Wildset exported the file, so that its names are exact but for escaped formulas. */
  private final boolean isOwnExport;

  public CsvScanner(InputFile input, List<String> firstLines) {
    this.input = input;
    Source source = input.source();
    boolean isDeclared = declaresSeparator(firstLines);
    skippedLines = source.skippedLines() + (isDeclared ? 1 : 0);
    isPrinted = PrintedTable.rule(firstLines).isPresent();
    List<String> lines =
        firstLines.stream()
            .filter(line -> !(isPrinted && PrintedTable.isDecoration(line)))
            .toList();
    SeparatorDetector detector = new SeparatorDetector(lines);
    Optional<String> shown =
        isDeclared
            ? Optional.of(firstLines.get(0).substring("sep=".length()))
            : PrintedTable.separator(firstLines);
    separator =
        shown.filter(s -> !source.has(Option.SEPARATOR)).orElseGet(() -> detector.choose(source));
    startsLinesWithSeparator =
        isPrinted && lines.stream().allMatch(line -> line.strip().startsWith(separator));
    alignsWithSpaces = separator.equals(" ") && (isPrinted || detector.hasEvenWords());
    isOwnExport =
        lines.size() > 1
            && lines.get(0).startsWith("job,")
            && lines.get(0).matches("[a-z_,]+")
            && lines.get(1).startsWith("\"");
    bareNaIsEmpty = detector.quotesAllText(separator);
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

  /**
   * FastCSV's strict parser is the quicker one, but allows no spaces around quotes. At the first
   * row that it cannot read, the lenient parser takes over, and reports the fault if there is one.
   */
  @Override
  public ReadSummary scan(Budget budget, IntPredicate used, Handler handler) {
    RowBuilder rows = new RowBuilder();
    try {
      return scan(rows, budget, handler);
    } catch (NeedsLenientParser e) {
      long resumed = rows.line;
      rows.isLenient = true;
      return scan(rows, budget, (cells, line) -> line < resumed || handler.row(cells, line));
    }
  }

  private ReadSummary scan(RowBuilder rows, Budget budget, Handler handler) {
    try (DecodingReader text = new DecodingReader(input, budget)) {
      parse(text, rows, budget, handler);
      String format = "divided by " + SeparatorDetector.name(separator);
      return text.summary(format + (rows.hasSeenBareNa ? ", NA without quotes read as empty" : ""));
    } catch (BadDataException e) {
      throw e.at(input.source().name() + ", line " + rows.line);
    }
  }

  private void parse(DecodingReader text, RowBuilder rows, Budget budget, Handler handler) {
    CsvReader<RowCells> parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .trimWhitespacesAroundQuotes(rows.isLenient)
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
          throw openQuote();
        }
        if (!isDecoration(cells) && !handler.row(cells, rows.line)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      // FastCSV wraps what the decoder throws, and its own faults differ only in their messages.
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (!(cause instanceof CsvParseException)) {
        Failures.throwIfUnchecked(cause);
      }
      if (!rows.isLenient) {
        throw new NeedsLenientParser();
      }
      if (String.valueOf(cause.getMessage()).contains("buffer size")) {
        throw explainLongRow(rows.line, budget);
      }
      throw BadDataException.malformed(
          "text follows the closing quote of a cell, or an earlier quote was left open. Put the"
              + " whole cell in quotes and double any quote inside it, as in \"5\"\" nail\".");
    }
  }

  private boolean isDecoration(RowCells cells) {
    return (cells.size() == 1
            && (PrintedTable.isFence(cells.get(0, scratch)) || PrintedTable.isRowCount(scratch)))
        || (isPrinted && PrintedTable.isDecoration(String.join(" ", cells.toList(cells.size()))));
  }

  /** A row outgrew the limit. If its first line did not, then a quote keeps the row open. */
  private BadDataException explainLongRow(long firstLine, Budget budget) {
    long[] searched = {0};
    LineScanner.scan(
        input,
        "",
        budget,
        (chars, from, to, line) -> {
          if (line > firstLine) {
            searched[0] +=
                scratch.set(chars, from, to).contains('"') ? MAX_SEARCHED : to - from + 1;
          }
          return searched[0] < MAX_SEARCHED;
        });
    return searched[0] < MAX_SEARCHED
        ? openQuote()
        : BadDataException.pastLimit(
            "a quote opens and is still open after %,d characters. Close the quote. Only if the"
                + " cell is really so long, raise %s.",
            input.limits().lineLength(), Option.MAX_LINE_LENGTH);
  }

  private static BadDataException openQuote() {
    return BadDataException.malformed(
        "a quote opens and never closes, so the file may be truncated. Close the quote, or copy"
            + " the file again.");
  }

  /** Ends the strict parser's scan. */
  private static final class NeedsLenientParser extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Gathers each row's cells in one buffer, so that parsing makes no strings. */
  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<RowCells> {
    private final RowCells cells = isOwnExport ? RowCells.exact() : new RowCells();
    private final InputLimits limits = input.limits();
    private long line = 1;
    private boolean hasSeenBareNa;
    private boolean isLenient;

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      cells.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      if (quoted) {
        boolean isEscaped =
            isOwnExport && SpreadsheetText.isEscaped(scratch.set(buffer, offset, offset + length));
        cells.add(buffer, offset + (isEscaped ? 1 : 0), length - (isEscaped ? 1 : 0));
      } else if (length > 0
          && buffer[offset] <= ' '
          && !isLenient
          && scratch.set(buffer, offset, offset + length).contains('"')) {
        throw new NeedsLenientParser();
      } else if (bareNaIsEmpty
          && length == 2
          && buffer[offset] == 'N'
          && buffer[offset + 1] == 'A') {
        hasSeenBareNa = true;
        cells.add("");
      } else if (length > 0 || !(alignsWithSpaces || (startsLinesWithSeparator && index == 0))) {
        cells.add(buffer, offset, length);
      }
      limits.checkRow(cells.lineLength(), cells.size());
    }

    @Override
    protected RowCells buildRecord() {
      return cells;
    }
  }
}
