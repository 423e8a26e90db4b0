package dev.wildset.db;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table's name as it was typed, such as {@code shop."Order Lines"}; each part keeps its quotes.
 */
public record TableName(@Nullable String schema, String name) {
  private static final String PART = "(\"(?:[^\"]|\"\")+\"|[^.\"]+)";
  private static final Pattern QUALIFIED = Pattern.compile("(?:" + PART + "\\.)?" + PART);

  /** A table or view that a database has. It is visible if its name needs no schema. */
  public record Listed(String schema, String name, boolean isVisible) {
    public String shortName() {
      return isVisible ? name : schema + "." + name;
    }
  }

  /** The parts of the name. Text that SQL could not parse is taken for one odd name. */
  public static TableName parse(String typed) {
    Matcher parts = QUALIFIED.matcher(typed.strip());
    return parts.matches()
        ? new TableName(parts.group(1), parts.group(2))
        : new TableName(null, SqlText.identifier(typed));
  }

  /** A part without its quotes, if it has any. */
  public static String unquoted(String part) {
    return part.startsWith("\"")
        ? part.substring(1, part.length() - 1).replace("\"\"", "\"")
        : part;
  }
}
