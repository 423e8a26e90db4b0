package dev.wildset.jobs.options;

import java.util.Locale;

/**
 * What a job can be told, beside the options of its source. Each is named like its flag and its key
 * in a job file. Stored definitions hold these names, so none may be renamed or removed.
 */
public enum Setting {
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

  boolean isRepeatable() {
    return this == CONTAINING || this == ALSO || this == LHS || this == RHS;
  }

  boolean isPath() {
    return this == SAVE_FACETS || this == KNOWN_FACETS || this == REPORT;
  }

  boolean shapesRules() {
    return compareTo(MIN_CONFIDENCE) >= 0 && compareTo(RULE_BASIS) <= 0;
  }

  /** The flag, such as {@code --min-count}. */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
