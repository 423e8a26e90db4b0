package dev.wildset.options;

import java.util.EnumSet;
import java.util.Locale;

/**
 * What a job can be told. Each is named like its flag and its key in a job file. Stored definitions
 * hold these names, so none may be renamed or removed.
 */
public enum Option {
  FILE,
  TABLE,
  QUERY,
  WHERE,
  LAYOUT,
  TID,
  ITEM,
  ITEMS,
  ITEM_SEPARATOR,
  COLUMNS,
  SKIP_COLUMNS,
  BINS,
  GROUP_BY,
  EXCLUDE,
  ONLY,
  FOLD,
  SEPARATOR,
  ENCODING,
  HEADER,
  KEEP_EMPTY_ROWS,
  SKIP_LINES,
  SHEET,
  MAX_LINE_LENGTH,
  MAX_TRANSACTION_ITEMS,
  MAX_NAME_LENGTH,
  MAX_UNPACKED_SIZE,
  SOURCE_DB,
  MIN_COUNT,
  MIN_SUPPORT,
  TOP,
  CONTAINING,
  ENGINE,
  THREADS,
  ALSO,
  MIN_CONFIDENCE,
  MIN_LIFT,
  MAX_RHS,
  MAX_RULE_LENGTH,
  LHS,
  RHS,
  RULE_BASIS,
  MAX_RESULTS,
  MAX_SECONDS,
  MAX_FACETS,
  SAVE_FACETS,
  KNOWN_FACETS,
  KEEP,
  REPORT;

  public boolean isRepeatable() {
    return this == CONTAINING || this == ALSO || this == LHS || this == RHS;
  }

  public boolean isPath() {
    return this == SAVE_FACETS || this == KNOWN_FACETS || this == REPORT;
  }

  public static Option[] ofSource() {
    return EnumSet.range(FILE, MAX_UNPACKED_SIZE).toArray(Option[]::new);
  }

  public static Option[] ofSettings() {
    return EnumSet.range(SOURCE_DB, REPORT).toArray(Option[]::new);
  }

  public boolean shapesRules() {
    return compareTo(MIN_CONFIDENCE) >= 0 && compareTo(RULE_BASIS) <= 0;
  }

  /** The flag, such as {@code --min-count}. */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
