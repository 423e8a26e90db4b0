package dev.wildset.input.table;

import dev.wildset.input.CharSlice;
import dev.wildset.input.ReadSummary;
import dev.wildset.options.Option;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Watches the rows that are read for cells that may not mean what they say. It sees every id and
 * item, so each check starts with a look at one character.
 */
final class SuspectCells {
  private static final Set<String> MISSING_MARKS =
      Set.of(
          "NULL", "null", "(null)", "\\N", "NA", "<NA>", "N/A", "n/a", "#N/A", "NaN", "nan",
          "None");

  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d\\d");

  /** After the first rows, the store of only every so many is looked up, to keep reading quick. */
  private static final int STORE_STRIDE = 31;

  private final ColumnRoles roles;
  private final int quantity;
  private final int store;
  private final CharSlice cell = new CharSlice();
  private final Set<String> marks = new LinkedHashSet<>();
  private final Map<String, String> storeByFirstIds = new HashMap<>();
  private String rounded = "";
  private boolean hasReturns;
  private boolean sharesIds;
  private long rows;

  SuspectCells(ColumnRoles roles) {
    this.roles = roles;
    quantity = roles.likelyQuantity().orElse(-1);
    store = roles.likelyStore().orElse(-1);
  }

  void checkRow(RowCells row) {
    if (quantity >= 0 && !hasReturns) {
      hasReturns = NumberText.isNegative(row.get(quantity, cell));
    }
    if (store >= 0 && !sharesIds && (++rows <= RowSample.SIZE || rows % STORE_STRIDE == 0)) {
      String id = row.text(roles.tid().get(0));
      String here = row.text(store);
      if (rows <= RowSample.SIZE && !here.isEmpty()) {
        storeByFirstIds.putIfAbsent(id, here);
      }
      sharesIds = !here.isEmpty() && !storeByFirstIds.getOrDefault(id, here).equals(here);
    }
  }

  /** Checks an id or an item, which is not empty. */
  void checkName(CharSlice name) {
    int length = name.length();
    char first = name.charAt(0);
    if (length <= 6
        && (first == 'N'
            || first == 'n'
            || first == '\\'
            || first == '#'
            || first == '<'
            || first == '(')) {
      if (MISSING_MARKS.contains(name.toString())) {
        marks.add(name.toString());
      }
    } else if (length >= 5 && name.charAt(length - 3) == '+' && rounded.isEmpty()) {
      rounded = ROUNDED.matcher(name).matches() ? name.toString() : "";
    }
  }

  /** Checks the value of a categorical column, where marks such as N/A are often answers. */
  void checkValue(CharSlice value) {
    if ("NULL".contentEquals(value) || "\\N".contentEquals(value)) {
      marks.add(value.toString());
    }
  }

  ReadSummary addWarnings(ReadSummary summary) {
    ReadSummary warned =
        hasReturns ? SampleWarnings.warnOfReturns(summary, roles, quantity) : summary;
    return (sharesIds
            ? SampleWarnings.warnOfSharedIds(warned, roles, List.of(store, roles.tid().get(0)))
            : warned)
        .warnIf(
            !marks.isEmpty(),
            "%s is read as text like any other. If it stands for a missing value, add %s.",
            marks.stream().map(CharSlice::quote).collect(Collectors.joining(" or ")),
            marks.stream()
                .map(mark -> ShellFlags.of(Option.MISSING, mark))
                .collect(Collectors.joining(" ")))
        .warnIf(
            !rounded.isEmpty(),
            "%s looks like a long number that a spreadsheet rounded, so different ids or items may"
                + " have become one. Export the data again, with that column as text.",
            CharSlice.quote(rounded));
  }
}
