package dev.wildset.options;

/** The commands that take options of the table. */
public enum CommandName {
  MINE,
  COMPRESS,
  REFRESH,
  SWEEP,
  INSPECT,
  IMPORT,
  KEYS,
  EXPLAIN
}
