package dev.wildset.export;

/** The file formats of an export. */
public enum Format {
  CSV,
  JSON,
  FIMI
}
