package dev.wildset.input.file;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.db.SqlErrors;
import dev.wildset.db.h2.H2Condition;
import dev.wildset.input.BadDataException;
import dev.wildset.input.ReadSummary;
import dev.wildset.input.table.Columns;
import dev.wildset.input.table.RowCells;
import dev.wildset.options.Option;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code --where} to the rows of a file. H2 evaluates the condition, in which each mention
 * of a column has become a parameter: {@code qty > 0} runs as {@code cast(?1 as bigint) > 0}.
 */
final class WhereFilter {
  /** Group 1 is a name. Strings, comments, numbers, types and keywords are matched to skip them. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?iUs)'[^']*+'|--[^\\n]*+|/\\*.*?\\*/|\\d[\\w.]*+|(?:::|as\\s)\\s*\\w++"
              + "|(?:and|or|not|in|is|null|like|between|true|false)\\b"
              + "|\\w++(?=\\s*\\()|(?:date|time|timestamp|interval)(?=\\s*')"
              + "|((?:\"[^\"]*+\")++|\\w++(?:\\.\\w++)*+)");

  /** The verdicts on so many different rows are remembered, which saves most calls of H2. */
  private static final int MAX_REMEMBERED = 50_000;

  private final DataRows data;
  private final String typed;
  private final Map<Integer, WhereColumn> columns = new LinkedHashMap<>();

  /** Finds the columns that the condition mentions. Their types are open until {@link #prepare}. */
  WhereFilter(DataRows data) {
    this.data = data;
    typed = data.source().get(Option.WHERE).orElseThrow().replaceFirst(";\\s*$", "");
    for (Matcher token = TOKEN.matcher(typed); token.find(); ) {
      int position = column(token);
      if (position >= 0) {
        columns
            .computeIfAbsent(position, unused -> new WhereColumn(data, position))
            .noteUse(typed.substring(0, token.start()), typed.substring(token.end()));
      }
    }
  }

  IntStream columns() {
    return columns.keySet().stream().mapToInt(position -> position);
  }

  /** Scans the rows for the types of the columns, and adds any warning on them. */
  ReadSummary prepare(DataRows.Scan scan, ReadSummary summary) {
    scan.forEach(
        row -> columns.values().forEach(column -> column.add(row.text(column.position()))));
    ReadSummary warned = summary;
    for (WhereColumn column : columns.values()) {
      warned = column.check(warned);
    }
    open().close();
    return warned;
  }

  /** Runs the scan, and gives the consumer the rows that pass. */
  ReadSummary filter(DataRows.Scan scan, Consumer<RowCells> consumer) {
    Map<List<String>, Boolean> verdicts = new HashMap<>();
    try (H2Condition condition = open()) {
      return scan.forEach(
          row -> {
            List<String> cells = new ArrayList<>(columns.size());
            columns.keySet().forEach(position -> cells.add(row.text(position)));
            if (verdicts.size() == MAX_REMEMBERED) {
              verdicts.clear();
            }
            if (verdicts.computeIfAbsent(cells, unused -> holds(condition, row))) {
              consumer.accept(row);
            }
          });
    }
  }

  private boolean holds(H2Condition condition, RowCells row) {
    List<@Nullable Object> values = new ArrayList<>();
    columns.forEach((position, column) -> values.add(column.value(row.text(position))));
    try {
      return condition.holds(values);
    } catch (SQLException e) {
      throw BadDataException.malformed(
          "--where fails on this row: %s. %s",
          SqlErrors.reason(e),
          H2Condition.isUnparsedDate(e)
              ? "The pattern must fit the whole cell, as 'd.M.yyyy H:mm' fits 31.1.2025 8:00."
              : "A column with any text in it is compared with text in single quotes, as in"
                  + " code = '7'.");
    }
  }

  private H2Condition open() {
    List<Integer> order = List.copyOf(columns.keySet());
    String sql =
        TOKEN
            .matcher(typed)
            .replaceAll(
                token -> {
                  WhereColumn column = columns.get(column(token));
                  return column == null
                      ? "$0"
                      : "cast(?%s as %s)"
                          .formatted(order.indexOf(column.position()) + 1, column.sqlType());
                });
    try {
      return new H2Condition(sql);
    } catch (SQLException e) {
      throw badInput(
          e,
          "--where cannot be applied to %s: %s. Its columns are %s. Put text in single quotes, and"
              + " a name that holds spaces or signs in double quotes.",
          data.source().name(),
          SqlErrors.isSyntaxError(e) ? "it is not a condition in SQL" : SqlErrors.reason(e),
          data.roles().columns());
    }
  }

  /** The column that the token names, or -1. */
  private int column(MatchResult token) {
    String name = token.group(1);
    if (name == null) {
      return -1;
    }
    Columns all = data.roles().columns();
    String bare =
        name.startsWith("\"") ? name.substring(1, name.length() - 1).replace("\"\"", "\"") : name;
    int[] found = all.matches(bare);
    if (found.length > 1) {
      throw badInput(
          "%s has %d columns that %s in --where could mean. Give a position, such as \"%d\".",
          all.owner(), found.length, name, found[0] + 1);
    }
    return found.length == 0 ? -1 : found[0];
  }
}
