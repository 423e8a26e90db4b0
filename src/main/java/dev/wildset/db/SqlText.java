package dev.wildset.db;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Quotes names for SQL, and tells the code in a user's own SQL from its text. */
public final class SqlText {
  /** Strings, quoted names and comments: the places where a semicolon is only a character. */
  private static final Pattern QUOTED_OR_COMMENT =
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
  public static String maskQuotesAndComments(String sql) {
    return mask(sql, QUOTED_OR_COMMENT);
  }

  /** As {@link #maskQuotesAndComments}, for a database that has its own rules for them. */
  public static String mask(String sql, Pattern quotedOrComment) {
    Matcher quoted = quotedOrComment.matcher(sql);
    return quoted.replaceAll(
        found -> {
          boolean isComment = "-/#".indexOf(found.group().charAt(0)) >= 0;
          return (isComment ? " " : "_").repeat(found.group().length());
        });
  }
}
