package dev.wildset.testing;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** For comparing what the manual shows with what is printed. */
public final class Printout {
  /** A fenced block of Markdown: its language, and its lines. */
  public static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");

  private Printout() {}

  /** The result as psql would print it, but for the padding. */
  public static String query(TestDatabase database, String sql) throws SQLException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      ResultSet rows = statement.getResultSet();
      List<String> lines = new ArrayList<>();
      List<String> cells = new ArrayList<>();
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        cells.add(rows.getMetaData().getColumnLabel(i));
      }
      lines.add(String.join(" | ", cells));
      while (rows.next()) {
        for (int i = 1; i <= cells.size(); i++) {
          cells.set(i - 1, Objects.requireNonNullElse(rows.getString(i), ""));
        }
        lines.add(String.join(" | ", cells));
      }
      return String.join("\n", lines);
    }
  }

  /**
   * Output without its padding, rules and case, and the times and sizes that vary with the machine.
   */
  public static String essence(String output) {
    return output
        .replaceAll("\\b[\\d.,]+ (ms|s|[KMG]B)\\b", "#")
        .lines()
        .filter(line -> !line.matches("[-+ ]*"))
        .map(line -> line.strip().replaceAll(" +", " ").toLowerCase(Locale.ROOT))
        .collect(joining("\n"));
  }
}
