package dev.wildset.db;

import static dev.wildset.core.Failures.badInput;

import dev.wildset.options.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Quotes names for SQL, and makes a user's own SQL safe to put between parentheses. */
public final class SqlText {
  /** Strings, quoted names and comments: the places where a semicolon is only a character. */
  private static final Pattern INERT =
      Pattern.compile(
          "(?<![\\w$])[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\""
              + "|(?<![\\w$])(\\$(?:[\\p{L}_]\\w*)?\\$).*?\\1|--[^\\r\\n]*+|/\\*.*?\\*/",
          Pattern.DOTALL);

  private SqlText() {}

  /** The name in double quotes. */
  public static String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The text with its comments blanked out, and its strings and quoted names masked. */
  public static String code(String sql) {
    Matcher inert = INERT.matcher(sql);
    return inert.replaceAll(
        found -> {
          boolean isComment = found.group().startsWith("--") || found.group().startsWith("/*");
          return (isComment ? " " : "_").repeat(found.group().length());
        });
  }

  /** The user's query or condition in parentheses, without a closing semicolon. */
  public static String enclose(String sql, Option option) {
    String code = code(sql);
    int end = code.length();
    while (end > 0
        && (code.charAt(end - 1) == ';' || Character.isWhitespace(code.charAt(end - 1)))) {
      end--;
    }
    int depth = 0;
    for (int at = 0; at < end && depth >= 0; at++) {
      switch (code.charAt(at)) {
        case '(' -> depth++;
        case ')' -> depth--;
        case ';' ->
            throw badInput(
                "%s holds more than one statement, but a source is only read. Give just one.",
                option);
        default -> {}
      }
    }
    if (depth != 0) {
      throw badInput("The parentheses in %s do not match.", option);
    }
    if (option == Option.QUERY
        && code.matches("(?is)\\s*(insert|update|delete|merge|truncate|drop|create|alter)\\b.*")) {
      throw badInput(
          "--query would change the database, but a source is only read. Give a SELECT.");
    }
    return "(" + sql.substring(0, end) + "\n)";
  }
}
