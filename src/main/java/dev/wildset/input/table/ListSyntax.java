package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;
import static java.util.Comparator.comparingLong;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a cell holds a whole basket: {@code tea;jam}, or in brackets with optional quotes, as in
 * {@code ['tea', 'jam']} from pandas and <code>{tea,jam}</code> from arules and PostgreSQL. NumPy
 * leaves the commas out, Python has tuples and frozen sets too, and R has {@code c("tea")}.
 *
 * @param hasCounts whether each name comes with a count, as in {@code 2 x tea}
 */
public record ListSyntax(String separator, boolean isBracketed, boolean hasCounts) {
  /** The count before or after a name, as a pattern for Java and for SQL. */
  public static final String COUNT = "^[0-9]+ ?[x×] (?=[^0-9])| [(]?[x×] ?[0-9]+[)]?$";

  private static final Pattern COUNT_PATTERN = Pattern.compile(COUNT);

  /** A separator is chosen without asking if it is this many times commoner than any other. */
  private static final int DOMINANCE_FACTOR = 5;

  /** Whichever group matches holds the list. A tuple must start with a quote, unlike "(large)". */
  private static final Pattern BRACKETS =
      Pattern.compile(
          "\\[(.*)]|\\{(.*)}|frozenset\\(\\{(.*)}\\)|c?\\((['\"].*)\\)|(?:set|frozenset)?\\(()\\)|character\\(0()\\)",
          Pattern.DOTALL);

  private static final Pattern TWO_LISTS = Pattern.compile("[\\]})]\\s*[,;|\\t\\[{]");

  /** Without quotes in a list, these stand for no value in JSON, Python or PostgreSQL. */
  private static final Set<String> NULLS = Set.of("null", "None", "nan", "NaN", "NULL");

  private static final Pattern NUMPY_NUMBERS = Pattern.compile("\\[[\\d\\s.-]*]");

  /** The syntax of the column of lists, or null if the roles include no such column. */
  public static @Nullable ListSyntax of(Source source, ColumnRoles roles, RowSample sample) {
    return roles.isList() ? of(source, sample.column(roles.items().get(0))) : null;
  }

  /** The syntax of the {@code --items} column, of which these are some cells. */
  public static ListSyntax of(Source source, List<String> cells) {
    List<String> filled = RowSample.filled(cells);
    boolean isBracketed = !filled.isEmpty() && filled.stream().allMatch(ListSyntax::hasBrackets);
    String bracketSeparator =
        filled.stream().allMatch(NUMPY_NUMBERS.asMatchPredicate()) ? " " : ",";
    String separator =
        source
            .separator(Option.ITEM_SEPARATOR)
            .orElseGet(() -> isBracketed ? bracketSeparator : inferSeparator(source, filled));
    ListSyntax plain = new ListSyntax(separator, isBracketed, false);
    return new ListSyntax(separator, isBracketed, plain.allHaveCounts(filled));
  }

  /** Whether a line is a single list in brackets, and not several cells. */
  public static boolean isOneList(String line) {
    return hasBrackets(line) && !TWO_LISTS.matcher(line.replaceAll("'[^']*+'|,$", "")).find();
  }

  /** Whether the cell may well be a list. */
  static boolean suggestsList(String cell) {
    return hasBrackets(cell) || cell.chars().anyMatch(c -> c == ',' || c == ';' || c == '|');
  }

  /** Passes each non-empty name in the cell to the consumer. */
  void split(String cell, Consumer<CharSlice> names) {
    String inside = isBracketed ? insideBrackets(cell) : null;
    String list = inside == null ? cell : inside;
    for (int from = 0; from <= list.length(); ) {
      QuotedName quoted = inside == null ? null : QuotedName.at(list, from, separator);
      int end = quoted != null ? quoted.end() : list.indexOf(separator, from);
      end = end < 0 ? list.length() : end;
      CharSlice name =
          CharSlice.of(quoted != null ? quoted.name() : list.substring(from, end)).strip();
      if (hasCounts) {
        name = CharSlice.of(COUNT_PATTERN.matcher(name).replaceFirst("")).strip();
      }
      if (!name.isEmpty()
          && !(inside != null && quoted == null && NULLS.contains(name.toString()))) {
        names.accept(name);
      }
      from =
          quoted != null && !list.startsWith(separator, end) && end < list.length()
              ? end
              : end + separator.length();
    }
  }

  /** Sizes such as "plank 2 x 4" look alike, but among true counts some are 1. */
  private boolean allHaveCounts(List<String> cells) {
    boolean hasOne = false;
    for (String cell : cells) {
      List<String> names = new ArrayList<>();
      split(cell, name -> names.add(name.toString()));
      for (String name : names) {
        Matcher count = COUNT_PATTERN.matcher(name);
        if (!count.find()) {
          return false;
        }
        hasOne |= count.group().matches("\\D*1\\D*");
      }
    }
    return hasOne;
  }

  private static boolean hasBrackets(String cell) {
    return insideBrackets(cell) != null;
  }

  private static @Nullable String insideBrackets(String cell) {
    Matcher list =
        BRACKETS.matcher(cell.endsWith("],") ? cell.substring(0, cell.length() - 1) : cell);
    for (int group = list.matches() ? list.groupCount() : 0; group > 0; group--) {
      if (list.start(group) >= 0) {
        return list.group(group);
      }
    }
    return null;
  }

  private static String inferSeparator(Source source, List<String> cells) {
    List<String> ranked =
        Stream.of(",", ";", "|", "\t", "\n").sorted(comparingLong(c -> -count(cells, c))).toList();
    long topCount = count(cells, ranked.get(0));
    String runnerUp = topCount == 0 ? " " : ranked.get(1);
    if (topCount < DOMINANCE_FACTOR * count(cells, runnerUp)) {
      String example = cells.stream().filter(c -> c.contains(runnerUp)).findFirst().orElseThrow();
      throw badInput(
          "%s: it is not clear what divides a list such as %s. Say %s or %s.",
          source.name(),
          CharSlice.quote(example),
          ShellFlags.of(Option.ITEM_SEPARATOR, ranked.get(0)),
          ShellFlags.of(Option.ITEM_SEPARATOR, runnerUp));
    }
    return ranked.get(0);
  }

  private static long count(List<String> cells, String separator) {
    return cells.stream().flatMapToInt(String::chars).filter(c -> c == separator.charAt(0)).count();
  }
}
