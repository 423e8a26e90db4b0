package dev.wildset.input.file.text;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.Source;
import dev.wildset.input.table.AmbiguousLayout;
import dev.wildset.input.table.ShellFlags;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Judges from a text's first lines what divides its cells. */
public final class SeparatorDetector {
  private static final String USUAL = ",;\t|";

  /** A separator is beyond doubt if it is this many times commoner than any other. */
  private static final int CLEAR_LEAD = 3;

  /** The share of rows with equally many cells that makes a table, allowing for a title. */
  private static final double MOSTLY = 0.6;

  private final List<String> head;

  /** The rows, with what stands in quotes taken out. */
  private final List<String> rows = new ArrayList<>();

  public SeparatorDetector(List<String> head) {
    this.head = head;
    StringBuilder row = new StringBuilder();
    boolean isQuoted = false;
    for (String line : head) {
      char last = ' ';
      for (int i = 0; i < line.length(); i++) {
        char c = line.charAt(i);
        if (c == '"' && (isQuoted || last == '"' || last == ' ' || USUAL.indexOf(last) >= 0)) {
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

  public static boolean occursIn(String line) {
    for (int i = 0; i < USUAL.length(); i++) {
      if (line.indexOf(USUAL.charAt(i)) >= 0) {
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
    int found = 0;
    for (String row : rows) {
      String inner = row.strip();
      boolean holds = false;
      for (int i = 0; i < characters.length(); i++) {
        holds |= inner.indexOf(characters.charAt(i)) >= 0;
      }
      found += holds ? 1 : 0;
    }
    return found;
  }

  /** The separator, or a refusal that shows the first rows under each likely one. */
  String choose(Source source) {
    List<Character> found =
        USUAL
            .chars()
            .mapToObj(c -> (char) c)
            .filter(c -> total(c) > 0)
            .sorted(Comparator.comparingLong(c -> -total(c)))
            .toList();
    if (found.isEmpty()) {
      boolean needsColumns = source.has(Option.TID) || source.has(Option.LAYOUT);
      boolean isTable = needsColumns && !source.isBaskets() && evenness(' ') == 1;
      return isTable ? " " : ",";
    }
    if (headsSingleColumn(source)) {
      return USUAL
          .chars()
          .filter(c -> total((char) c) == 0)
          .mapToObj(Character::toString)
          .findFirst()
          .orElse("\037");
    }
    double best = found.stream().mapToDouble(this::evenness).max().orElseThrow();
    List<Character> likely =
        found.stream()
            .filter(c -> best < MOSTLY || evenness(c) == best || rivalsAll(c, found))
            .filter(c -> c != ',' || found.size() == 1 || !isCommaInsideCells(found))
            .toList();
    likely = likely.isEmpty() ? found.stream().filter(c -> c != ',').toList() : likely;
    if (likely.size() == 1 || total(likely.get(0)) >= CLEAR_LEAD * total(likely.get(1))) {
      return likely.get(0).toString();
    }
    Map<String, List<List<String>>> readings = new LinkedHashMap<>();
    for (char separator : likely) {
      readings.put(
          ShellFlags.of(Option.SEPARATOR, String.valueOf(separator)),
          head.stream().map(line -> List.of(line.split(Pattern.quote("" + separator)))).toList());
    }
    throw AmbiguousLayout.between(source, readings);
  }

  /** Checks the value of {@code --separator}. */
  static String given(Source source) {
    String separator = source.separator(Option.SEPARATOR).orElseThrow();
    if (separator.chars().anyMatch(c -> c == '"' || c == '\n' || c == '\r')) {
      throw badInput("--separator cannot hold a quote or a line break.");
    }
    return separator;
  }

  /** Whether the header is just the column of lists, so that whatever follows is one cell. */
  private boolean headsSingleColumn(Source source) {
    String first = head.get(0).strip().replace("\"", "");
    return source.get(Option.ITEMS).filter(first::equalsIgnoreCase).isPresent()
        || (source.get(Option.ITEMS).filter("1"::equals).isPresent()
            && source.has(Option.ITEM_SEPARATOR)
            && !source.has(Option.TID));
  }

  /** Whether an uneven separator is the commonest by far, from the first row on, as in baskets. */
  private boolean rivalsAll(char separator, List<Character> found) {
    return count(rows.get(0), separator) > 0
        && found.stream().allMatch(c -> c == separator || total(separator) > total(c));
  }

  /** Whether commas stand only in numbers and prose, while something else is in most rows. */
  private boolean isCommaInsideCells(List<Character> found) {
    Pattern dividing = Pattern.compile("(?<!\\d),(?! )|,(?![\\d ])");
    return found.stream().anyMatch(c -> c != ',' && rowsWith(c.toString()) >= rowsWith(","))
        && rows.stream().noneMatch(row -> dividing.matcher(row).find())
        && (evenness(',') < 1 || found.stream().anyMatch(c -> c != ',' && evenness(c) == 1));
  }

  /** The largest share of rows that the separator cuts into equally many cells, two or more. */
  private double evenness(char separator) {
    Map<Long, Long> rowsByCount =
        rows.stream()
            .collect(Collectors.groupingBy(row -> count(row, separator), Collectors.counting()));
    rowsByCount.remove(0L);
    return rowsByCount.values().stream().mapToDouble(n -> n).max().orElse(0) / rows.size();
  }

  private long total(char separator) {
    long total = 0;
    for (String row : rows) {
      total += count(row, separator);
    }
    return total;
  }

  private static long count(String row, char separator) {
    long count = 0;
    for (int at = row.indexOf(separator); at >= 0; at = row.indexOf(separator, at + 1)) {
      count++;
    }
    return count;
  }
}
