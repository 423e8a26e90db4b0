package dev.wildset.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the user is told about how a source was read.
 *
 * @param description such as {@code orders.csv: order lines (--tid order, --item product); comma,
 *     UTF-8}
 * @param warnings whole sentences on what was left out or looks wrong
 */
public record ReadSummary(String description, List<String> warnings) {
  /** A summary without warnings. */
  public static ReadSummary of(String description) {
    return new ReadSummary(description, List.of());
  }

  /** Joins the descriptions and the warnings of both summaries. */
  public ReadSummary and(ReadSummary other) {
    List<String> all =
        Stream.concat(warnings.stream(), other.warnings.stream()).distinct().toList();
    return new ReadSummary(description + "; " + other.description, all);
  }

  /** Adds a warning, unless it is there already. */
  public ReadSummary warn(String format, Object... arguments) {
    List<String> all = new ArrayList<>(warnings);
    all.add(String.format(Locale.ROOT, format, arguments));
    return new ReadSummary(description, all.stream().distinct().toList());
  }

  /** Adds a warning if the condition holds. */
  public ReadSummary warnIf(boolean condition, String format, Object... arguments) {
    return condition ? warn(format, arguments) : this;
  }

  /** Adds a warning if any rows were left out because they had no transaction id. */
  public ReadSummary warnOfRowsWithoutId(long rows) {
    return warnOfRowsWithoutId(rows, "");
  }

  /** As above, with advice at the end. */
  public ReadSummary warnOfRowsWithoutId(long rows, String advice) {
    return warnIf(
        rows > 0,
        "Left out %,d %s with a NULL or empty transaction id or group.%s",
        rows,
        rows == 1 ? "row" : "rows",
        advice);
  }

  /** Adds a warning if {@code --max-basket-size} left any transactions out. */
  public ReadSummary warnOfLargeBaskets(long dropped, int maxItems) {
    return warnIf(
        dropped > 0,
        "Left out %,d %s with more than %,d items, as --max-basket-size asks.",
        dropped,
        dropped == 1 ? "transaction" : "transactions",
        maxItems);
  }

  /** Adds a warning if some of these item names differ only in case or spacing. */
  public ReadSummary withLookalikes(Iterable<String> itemNames) {
    // Of two lookalikes at least one is changed by folding, so only those need to be remembered.
    Map<String, String> nameByFolded = new HashMap<>();
    String example = "";
    int lookalikes = 0;
    for (boolean changed : new boolean[] {true, false}) {
      for (String name : itemNames) {
        String folded = ItemFilter.fold(name);
        if (folded.equals(name) == changed) {
          continue;
        }
        String lookalike =
            changed ? nameByFolded.putIfAbsent(folded, name) : nameByFolded.get(name);
        if (lookalike != null && lookalikes++ == 0) {
          example = CharSlice.quote(lookalike) + " and " + CharSlice.quote(name);
        }
      }
      if (nameByFolded.isEmpty()) {
        break;
      }
    }
    return warnIf(
        lookalikes > 0,
        "%,d %s from another only in case, spacing or a final .0, such as %s. They are counted apart;"
            + " --fold counts them as one, in lower case.",
        lookalikes,
        lookalikes == 1 ? "item differs" : "items differ",
        example);
  }
}
