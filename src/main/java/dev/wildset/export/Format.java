package dev.wildset.export;

/** What an export is written as. */
public enum Format {
  CSV,
  JSON,
  FIMI
}
