package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;
import static java.util.Comparator.comparingLong;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a cell holds a whole basket: {@code tea;jam}, or in brackets with optional quotes, as in
 * {@code ['tea', 'jam']} from pandas and <code>{tea,jam}</code> from arules and PostgreSQL. NumPy
 * leaves the commas out, and Python has tuples and frozen sets too.
 */
public record ListSyntax(String separator, boolean isBracketed) {
  /** A separator is chosen without asking if it is this many times commoner than any other. */
  private static final int DOMINANCE_FACTOR = 5;

  /** Whichever group matches holds the list. A tuple must start with a quote, unlike "(large)". */
  private static final Pattern BRACKETS =
      Pattern.compile(
          "\\[(.*)]|\\{(.*)}|frozenset\\(\\{(.*)}\\)|\\((['\"].*)\\)|(?:set|frozenset)?\\(()\\)",
          Pattern.DOTALL);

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
    return new ListSyntax(
        source
            .separator(Option.ITEM_SEPARATOR)
            .orElseGet(() -> isBracketed ? bracketSeparator : inferSeparator(source, filled)),
        isBracketed);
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
      StringBuilder name = new StringBuilder();
      int afterQuote = inside != null ? unquote(list, from, name) : from;
      boolean nextQuoteFollows =
          afterQuote > from && quoteAfterSpaces(list, afterQuote) > afterQuote;
      int end = nextQuoteFollows ? afterQuote : list.indexOf(separator, afterQuote);
      end = end < 0 ? list.length() : end;
      CharSlice slice = CharSlice.of(name.append(list, afterQuote, end).toString()).strip();
      if (!slice.isEmpty()) {
        names.accept(slice);
      }
      from = nextQuoteFollows ? end : end + separator.length();
    }
  }

  /** Copies the quoted name at {@code from}, if there is one, and returns the position after it. */
  private static int unquote(String list, int from, StringBuilder name) {
    int at = quoteAfterSpaces(list, from);
    if (at < 0) {
      return from;
    }
    char quote = list.charAt(at);
    for (at++; at < list.length(); at++) {
      if (list.charAt(at) == quote) {
        return at + 1;
      }
      boolean escapes = list.charAt(at) == '\\' && at + 1 < list.length();
      name.append(list.charAt(escapes ? ++at : at));
    }
    name.setLength(0);
    return from;
  }

  /** The position of the quote that follows {@code from} after any white space, or -1. */
  private static int quoteAfterSpaces(String list, int from) {
    int at = from;
    while (at < list.length() && Character.isWhitespace(list.charAt(at))) {
      at++;
    }
    return at < list.length() && (list.charAt(at) == '"' || list.charAt(at) == '\'') ? at : -1;
  }

  private static boolean hasBrackets(String cell) {
    return insideBrackets(cell) != null;
  }

  private static @Nullable String insideBrackets(String cell) {
    Matcher list = BRACKETS.matcher(cell);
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
