package dev.wildset.export;

import org.jspecify.annotations.Nullable;

/** Writes a table in one format, a row at a time. Creating a writer writes nothing. */
interface FormatWriter {
  /** Writes a row. Each value is null, text, an array of names, a number, a boolean or a time. */
  void write(@Nullable Object[] values);

  /** Ends the table, and leaves the output open. */
  void finish();
}
