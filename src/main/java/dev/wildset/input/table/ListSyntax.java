package dev.wildset.input.table;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.input.CharSlice;
import dev.wildset.input.Source;
import dev.wildset.options.Option;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a cell holds a whole basket: {@code tea;jam}, or in brackets with optional quotes, as in
 * {@code ['tea', 'jam']} from pandas and <code>{tea,jam}</code> from arules and PostgreSQL. NumPy
 * leaves the commas out, and Python has tuples and frozen sets too.
 */
public record ListSyntax(String separator, boolean isBracketed) {
  /** A separator is beyond doubt if it is this many times commoner than any other. */
  private static final int CLEAR_LEAD = 5;

  /** The list is the one group that matches. A tuple needs a quote, or "(large)" would be one. */
  private static final Pattern BRACKETS =
      Pattern.compile(
          "\\[(.*)]|\\{(.*)}|frozenset\\(\\{(.*)}\\)|\\((['\"].*)\\)|(?:set|frozenset)?\\(()\\)",
          Pattern.DOTALL);

  private static final Pattern NUMPY_NUMBERS = Pattern.compile("\\[[\\d\\s.-]*]");

  /** The syntax of the {@code --items} column, of which these are some cells. */
  public static ListSyntax of(Source source, List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean isBracketed = !filled.isEmpty() && filled.stream().allMatch(ListSyntax::hasBrackets);
    String inBrackets = filled.stream().allMatch(NUMPY_NUMBERS.asMatchPredicate()) ? " " : ",";
    return new ListSyntax(
        source
            .separator(Option.ITEM_SEPARATOR)
            .orElseGet(() -> isBracketed ? inBrackets : inferSeparator(source, filled)),
        isBracketed);
  }

  /** Whether the cell may well be a list. */
  static boolean suggestsList(String cell) {
    return hasBrackets(cell) || cell.chars().anyMatch(c -> c == ',' || c == ';' || c == '|');
  }

  /** Hands over each name in the cell that is not empty. */
  void split(String cell, Consumer<CharSlice> names) {
    Optional<String> inside = isBracketed ? insideBrackets(cell) : Optional.empty();
    boolean quotes = inside.isPresent();
    String list = inside.orElse(cell);
    for (int from = 0; from <= list.length(); ) {
      StringBuilder name = new StringBuilder();
      int rest = quotes ? unquote(list, from, name) : from;
      boolean isUnseparated = rest > from && quoteAfterSpaces(list, rest) > rest;
      int end = isUnseparated ? rest : list.indexOf(separator, rest);
      end = end < 0 ? list.length() : end;
      CharSlice span = CharSlice.of(name.append(list, rest, end).toString()).strip();
      if (!span.isEmpty()) {
        names.accept(span);
      }
      from = isUnseparated ? end : end + separator.length();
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

  /** The position of a quote that only white space comes before, or else -1. */
  private static int quoteAfterSpaces(String list, int from) {
    int at = from;
    while (at < list.length() && Character.isWhitespace(list.charAt(at))) {
      at++;
    }
    return at < list.length() && (list.charAt(at) == '"' || list.charAt(at) == '\'') ? at : -1;
  }

  private static boolean hasBrackets(String cell) {
    return BRACKETS.matcher(cell).matches();
  }

  private static Optional<String> insideBrackets(String cell) {
    Matcher list = BRACKETS.matcher(cell);
    return list.matches()
        ? IntStream.rangeClosed(1, list.groupCount())
            .mapToObj(list::group)
            .filter(Objects::nonNull)
            .findFirst()
        : Optional.empty();
  }

  private static String inferSeparator(Source source, List<String> cells) {
    List<Character> ranked =
        Stream.of(',', ';', '|', '\t', '\n')
            .sorted(Comparator.comparingLong(c -> -count(cells, c)))
            .toList();
    long most = count(cells, ranked.get(0));
    char rival = most == 0 ? ' ' : ranked.get(1);
    if (most < CLEAR_LEAD * count(cells, rival)) {
      String example = cells.stream().filter(c -> c.indexOf(rival) >= 0).findFirst().orElseThrow();
      throw badInput(
          "%s: it is not clear what divides a list such as %s. Say %s or %s.",
          source.name(),
          CharSlice.of(example).quoted(),
          ShellFlags.of(Option.ITEM_SEPARATOR, ranked.get(0).toString()),
          ShellFlags.of(Option.ITEM_SEPARATOR, String.valueOf(rival)));
    }
    return ranked.get(0).toString();
  }

  private static long count(List<String> cells, char separator) {
    return cells.stream().flatMapToInt(String::chars).filter(c -> c == separator).count();
  }
}
