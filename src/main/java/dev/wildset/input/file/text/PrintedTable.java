package dev.wildset.input.file.text;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The lines that psql, other SQL clients and Markdown draw around a table, which are not data. */
public final class PrintedTable {
  private static final Pattern FENCE = Pattern.compile("```++[\\w-]*+\\s*+");
  private static final Pattern RULE =
      Pattern.compile("(?=.*(?:--[-:]|:-[-:]|───))[-+|=:,;\\s\\u2500-\\u257F]++");
  private static final Pattern ROW_COUNT =
      Pattern.compile("\\(\\d++ [\\p{L} ()]++|\\d++ rows? (in set|selected).*");

  /** The rule under the header comes within this many lines, even below a prompt and a frame. */
  private static final int LINES_SEARCHED = 4;

  private PrintedTable() {}

  /** Whether the line opens or closes a block of code in Markdown. */
  static boolean isFence(CharSequence line) {
    return !line.isEmpty() && line.charAt(0) == '`' && FENCE.matcher(line).matches();
  }

  /** Whether the line is psql's count of rows, which also ends its unaligned output. */
  static boolean isRowCount(CharSequence line) {
    return !line.isEmpty() && line.charAt(0) == '(' && line.toString().matches("\\(\\d+ rows?\\)");
  }

  /** The first rule, such as {@code -----+----}, if the text is a printed table. */
  static Optional<String> rule(List<String> firstLines) {
    return firstLines.stream().limit(LINES_SEARCHED).filter(RULE.asMatchPredicate()).findFirst();
  }

  /** What divides the cells, if the rule shows it. */
  public static Optional<String> separator(List<String> firstLines) {
    String rule = rule(firstLines).orElse("").strip();
    if (rule.contains("┬") || rule.contains("┼")) {
      return Optional.of("│");
    } else if (rule.contains("+") || rule.contains("|")) {
      return Optional.of("|");
    }
    return rule.matches("-++( ++-++)++") ? Optional.of(" ") : Optional.empty();
  }

  /** Whether a line of a printed table is a rule, or the count of rows below it. */
  static boolean isDecoration(String line) {
    return RULE.matcher(line).matches() || ROW_COUNT.matcher(line.strip()).matches();
  }
}
