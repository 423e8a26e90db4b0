package dev.wildset.input.file.text;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Detects the separator of a text's cells from its first lines. */
public final class SeparatorDetector {
  private static final String CANDIDATES = ",;\t|";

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
      case "|" -> "bars";
      case " " -> "spaces";
      default -> '"' + separator + '"';
    };
  }

  /** The number of rows in which any of these characters stands between cells. */
  public int rowsWith(String characters) {
    return (int) rows.stream().filter(row -> containsAny(row.strip(), characters)).count();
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
    List<String> ranked =
        Stream.of(CANDIDATES.split("")).sorted(Comparator.comparingLong(c -> -total(c))).toList();
    List<String> found = ranked.stream().filter(c -> total(c) > 0).toList();
    if (found.isEmpty()) {
      boolean needsColumns = source.has(Option.TID) || source.has(Option.LAYOUT);
      boolean isTable = needsColumns && !source.isBaskets() && evenness(" ") == 1;
      return isTable ? " " : ",";
    }
    if (isSingleListColumn(source)) {
      // Choose a separator that never occurs, so that no line is split.
      return found.size() < ranked.size() ? ranked.get(found.size()) : "\037";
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
