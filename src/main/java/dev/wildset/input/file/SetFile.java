package dev.wildset.input.file;

import dev.wildset.core.Budget;
import dev.wildset.input.BadDataException;
import dev.wildset.input.CharSlice;
import dev.wildset.input.Dataset;
import dev.wildset.input.DatasetLoader;
import dev.wildset.input.Layout;
import dev.wildset.input.OrderLines;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionReader;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.bytes.InputFile;
import dev.wildset.input.file.text.CsvScanner;
import dev.wildset.input.file.text.FirstLines;
import dev.wildset.input.file.text.LineScanner;
import dev.wildset.input.file.text.SeparatorDetector;
import dev.wildset.input.file.text.SpmfReader;
import dev.wildset.options.Option;
import dev.wildset.options.OptionValues;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A family of sets in a file: a set a line, with blanks between its members. A member that holds a
 * blank or a separator stands in double quotes, and the empty set is <code>{}</code>.
 *
 * <p>Sets are also read as people and other miners write them: <code>{1, 2}</code>, {@code 1 2
 * (40)} with a count, and {@code 1 2 #SUP: 40}.
 */
public final class SetFile {
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\\s\\p{Z}\uFEFF,;|\"{}]|^[(#%@]|^sep=");
  private static final Pattern COUNT = Pattern.compile("(?:^|\\s)(?:\\([\\d.]++\\)|#SUP:.*+)$");

  private SetFile() {}

  /** The sets in a file, or in standard input if it is {@code -}. */
  public static Dataset read(String file, InputStream standardInput, Budget budget) {
    Source source = Source.of(OptionValues.NONE.plus(Option.FILE, file));
    try (OrderLines sets = open(source, standardInput, budget)) {
      return DatasetLoader.load(sets, budget);
    }
  }

  /** Opens a source's file as a family of sets. Outside a table, their ids are line numbers. */
  public static OrderLines open(Source source, InputStream standardInput, Budget budget) {
    return FileSource.open(source, standardInput, budget, true);
  }

  /** The line, without its end, that is read back as this set. */
  public static String line(List<String> members) {
    return members.isEmpty()
        ? "{}"
        : members.stream().map(SetFile::member).collect(Collectors.joining(" "));
  }

  private static String member(String name) {
    if (!NEEDS_QUOTES.matcher(name).find()) {
      return name;
    }
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return '"' + escaped.replace("\"", "\"\"") + '"';
  }

  /** A reader of sets, or of a table if the options or the file show that each set is a row. */
  static TransactionReader readerFor(InputFile input, Budget budget) {
    Source source = input.source();
    if (source.layout().isPresent() || source.isTabular() || input.isWorkbook()) {
      return FormatDetector.readerFor(input, budget);
    }
    List<String> firstLines = FirstLines.of(input, budget);
    if (FormatDetector.isSpmf(firstLines)) {
      return new SpmfReader(input, budget);
    }
    List<String> plain = firstLines.stream().filter(line -> !line.strip().startsWith("{")).toList();
    SeparatorDetector separators = new SeparatorDetector(plain);
    int rowsWithSeparators =
        separators.rowsWith(input.hasExtension(".csv", ".tsv") ? ",;|\t" : ",;|");
    if (rowsWithSeparators == 0
        || (2 * rowsWithSeparators < separators.rowsWith(" ") && !input.hasExtension(".csv"))) {
      return (sink, readBudget) -> readSets(input, sink, readBudget);
    }
    return new TableReader(source.with(Layout.BASKETS), new CsvScanner(input, firstLines), budget);
  }

  private static ReadSummary readSets(InputFile input, TransactionSink sink, Budget budget) {
    CharSlice slice = new CharSlice();
    return LineScanner.scan(
        input,
        input.source().name() + ": a set a line",
        budget,
        (chars, from, to, number) -> {
          if (!slice.set(chars, from, to).strip().isEmpty()) {
            sink.transaction(null, CharSlice.of(Long.toString(number)));
            readSet(withoutCount(slice.toString()), sink);
          }
          return true;
        });
  }

  private static String withoutCount(String line) {
    boolean mayHaveCount = line.endsWith(")") || (line.contains("#SUP:") && !line.endsWith("\""));
    return mayHaveCount ? COUNT.matcher(line).replaceFirst("").strip() : line;
  }

  private static void readSet(String line, TransactionSink sink) {
    boolean isBraced = line.startsWith("{");
    if (isBraced != line.endsWith("}")) {
      throw unmatchedBraces();
    }
    char[] chars = (isBraced ? line.substring(1, line.length() - 1) : line).toCharArray();
    CharSlice member = new CharSlice();
    for (int at = 0; at < chars.length; at++) {
      int start = at;
      if (chars[at] == '"') {
        at = unquote(chars, at, member);
      } else {
        while (at < chars.length && !isSeparator(chars[at], isBraced)) {
          at++;
        }
        if (member.set(chars, start, at).contains('{') || member.contains('}')) {
          throw unmatchedBraces();
        }
      }
      if (at < chars.length && !isSeparator(chars[at], isBraced)) {
        throw BadDataException.malformed(
            "text follows a closing quote. Double a quote inside a name.");
      }
      if (!member.isEmpty()) {
        sink.item(member);
      }
    }
  }

  /** Rewrites the quoted name at {@code start} in place, and returns the position after it. */
  private static int unquote(char[] chars, int start, CharSlice name) {
    int end = start;
    for (int at = start + 1; at < chars.length; at++) {
      char c = chars[at];
      char next = at + 1 < chars.length ? chars[at + 1] : ' ';
      if (c == '"' && next != '"') {
        name.set(chars, start, end);
        return at + 1;
      }
      int escape = c == '\\' ? "nr\\".indexOf(next) : -1;
      chars[end++] = escape < 0 ? c : "\n\r\\".charAt(escape);
      at += escape >= 0 || c == '"' ? 1 : 0;
    }
    throw BadDataException.malformed("a quote opens and never closes. Close it.");
  }

  private static boolean isSeparator(char c, boolean isBraced) {
    return CharSlice.isSpace(c) || (isBraced && c == ',');
  }

  private static BadDataException unmatchedBraces() {
    return BadDataException.malformed(
        "the braces do not enclose one set. Write a set a line, as a b or {a, b}, and put a name"
            + " that holds a brace in double quotes.");
  }
}
