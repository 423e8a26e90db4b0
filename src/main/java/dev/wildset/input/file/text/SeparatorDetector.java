package dev.wildset.input.file.text;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.ListSyntax;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Detects the separator of a text's cells from its first lines. */
public final class SeparatorDetector {
  private static final String CANDIDATES = ",;\t|";

  /** These divide cells only where every row has equally many of them. */
  private static final List<String> RARE_CANDIDATES = List.of("::", ":", "^", "~", "\1");

  /** A separator that never occurs, so that no line is split. */
  private static final String NONE = "\037";

  /** A separator is chosen without asking if it is this many times commoner than any other. */
  private static final int DOMINANCE_FACTOR = 3;

  /** A text is a table if this fraction of its rows have equally many cells. Titles may differ. */
  private static final double MIN_EVENNESS = 0.6;

  private final List<String> firstLines;

  /** The rows, each with its quoted text replaced by underscores. */
  private final List<String> rows = new ArrayList<>();

  public SeparatorDetector(List<String> firstLines) {
    this.firstLines = firstLines;
    StringBuilder row = new StringBuilder();
    boolean isQuoted = false;
    for (String line : firstLines) {
      char last = ' ';
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        if (c == '"' && (isQuoted || last == '"' || last == ' ' || CANDIDATES.indexOf(last) >= 0)) {
          isQuoted = !isQuoted;
          row.append('_');
        } else if (!isQuoted) {
          row.append(c);
        }
        last = c == '"' && row.charAt(row.length() - 1) != '_' ? '_' : c;
      }
      if (!isQuoted) {
        rows.add(row.toString());
        row.setLength(0);
      }
    }
    if (isQuoted) {
      rows.add(row.toString());
    }
  }

  public static boolean hasSeparator(String line) {
    return containsAny(line, CANDIDATES);
  }

  private static boolean containsAny(String line, String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (line.indexOf(characters.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** The name of a separator, as in "divided by commas". */
  static String name(String separator) {
    return switch (separator) {
      case "," -> "commas";
      case ";" -> "semicolons";
      case "\t" -> "tabs";
      case "|", "│" -> "bars";
      case " " -> "spaces";
      case NONE -> "line ends alone";
      default -> '"' + separator + '"';
    };
  }

  /** The number of rows in which any of these characters stands between cells. */
  public int rowsWith(String characters) {
    return (int) rows.stream().filter(row -> containsAny(row.strip(), characters)).count();
  }

  /** Whether each line, a header aside, is one list in brackets, as a program prints them. */
  public boolean isAListALine() {
    boolean hasHeader = rows.size() > 1 && !hasSeparator(rows.get(0));
    return !rows.isEmpty()
        && rows.stream().skip(hasHeader ? 1 : 0).allMatch(row -> ListSyntax.isOneList(row.strip()));
  }

  /** An unusual separator such as {@code ::}, if it makes a table and no usual one does. */
  public Optional<String> rareSeparator() {
    return RARE_CANDIDATES.stream()
        .filter(c -> rows.size() > 1 && rows.get(0).contains(c) && evenness(c) == 1)
        .filter(c -> c.length() > 1 || rowsWith(CANDIDATES + " ") == 0)
        .filter(c -> Stream.of(CANDIDATES.split("")).noneMatch(usual -> evenness(usual) == 1))
        .findFirst();
  }

  /** Whether all rows have equally many words, so that several spaces only align them. */
  boolean hasEvenWords() {
    return rowsWith(" ") > 0
        && rows.stream().map(row -> row.strip().split(" +").length).distinct().count() == 1;
  }

  /** Whether all text is in quotes, as R writes it, so that a bare NA is no text. */
  boolean quotesAllText(String separator) {
    Pattern bare = Pattern.compile("\\P{L}*+|NA|NaN|-?Inf|TRUE|FALSE|[\\d.,-]++e[+-]\\d++");
    // Other programs quote only what needs it, and never a plain word. Some do quote any header.
    Pattern quotedWord = Pattern.compile("\"[\\p{L}\\d_. ]++\"");
    return firstLines.stream().anyMatch(line -> line.startsWith("\"") || line.endsWith("\""))
        && rows.stream()
            .flatMap(row -> Stream.of(row.split(Pattern.quote(separator))))
            .allMatch(bare.asMatchPredicate())
        && firstLines.stream()
            .skip(1)
            .anyMatch(line -> quotedWord.matcher(line.replace("\"\"", "'")).find());
  }

  /** The given separator or the detected one. If unsure, it throws an error that previews each. */
  String choose(Source source) {
    String given = source.separator(Option.SEPARATOR).orElse(null);
    if (given != null) {
      if (containsAny(given, "\"\n\r")) {
        throw badInput("--separator cannot hold a quote or a line break.");
      }
      return given;
    }
    List<String> found =
        Stream.of(CANDIDATES.split(""))
            .filter(c -> total(c) > 0)
            .sorted(Comparator.comparingLong(c -> -total(c)))
            .toList();
    if (isAListALine()) {
      return NONE;
    }
    Optional<String> rare = source.isBaskets() ? Optional.empty() : rareSeparator();
    if (rare.isPresent()) {
      return rare.get();
    }
    if (found.isEmpty()) {
      boolean needsColumns = source.has(Option.TID) || source.has(Option.LAYOUT);
      boolean isTable =
          needsColumns && !source.isBaskets() && (evenness(" ") == 1 || hasEvenWords());
      return isTable ? " " : ",";
    }
    if (isSingleListColumn(source)) {
      return NONE;
    }
    double best = found.stream().mapToDouble(this::evenness).max().orElseThrow();
    List<String> likely =
        found.stream()
            .filter(c -> best < MIN_EVENNESS || evenness(c) == best || isCommonest(c, found))
            .filter(c -> !c.equals(",") || found.size() == 1 || !isCommaInsideCells(found))
            .toList();
    likely = likely.isEmpty() ? found.stream().filter(c -> !c.equals(",")).toList() : likely;
    if (likely.size() == 1 || total(likely.get(0)) >= DOMINANCE_FACTOR * total(likely.get(1))) {
      return likely.get(0);
    }
    AmbiguousLayout choices = new AmbiguousLayout(source);
    for (String separator : likely) {
      choices.offer(
          ShellFlags.of(Option.SEPARATOR, separator),
          firstLines.stream().map(line -> List.of(line.split(Pattern.quote(separator)))).toList());
    }
    throw choices.error();
  }

  /** Whether the header is just the column of lists, so that whatever follows is one cell. */
  private boolean isSingleListColumn(Source source) {
    String first = firstLines.get(0).strip().replace("\"", "");
    return source.get(Option.ITEMS).filter(first::equalsIgnoreCase).isPresent()
        || (source.get(Option.ITEMS).filter("1"::equals).isPresent()
            && source.has(Option.ITEM_SEPARATOR)
            && !source.has(Option.TID));
  }

  /** Whether the separator occurs in the first row and more often than any other, as in baskets. */
  private boolean isCommonest(String separator, List<String> found) {
    return count(rows.get(0), separator) > 0
        && found.stream().allMatch(c -> c.equals(separator) || total(separator) > total(c));
  }

  /** Whether commas stand only in numbers and prose, while something else is in most rows. */
  private boolean isCommaInsideCells(List<String> found) {
    Pattern dividing = Pattern.compile("(?<!\\d),(?! )|,(?![\\d ])");
    return found.stream().anyMatch(c -> !c.equals(",") && rowsWith(c) >= rowsWith(","))
        && rows.stream().noneMatch(row -> dividing.matcher(row).find())
        && (evenness(",") < 1 || found.stream().anyMatch(c -> !c.equals(",") && evenness(c) == 1));
  }

  /** The largest share of rows that the separator cuts into equally many cells, two or more. */
  private double evenness(String separator) {
    Map<Integer, Long> rowsByCount =
        rows.stream()
            .collect(Collectors.groupingBy(row -> count(row, separator), Collectors.counting()));
    rowsByCount.remove(0);
    return rowsByCount.values().stream().mapToDouble(n -> n).max().orElse(0) / rows.size();
  }

  private long total(String separator) {
    return rows.stream().mapToLong(row -> count(row, separator)).sum();
  }

  private static int count(String row, String separator) {
    return row.length() - row.replace(separator, "").length();
  }
}
