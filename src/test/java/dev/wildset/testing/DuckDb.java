package dev.wildset.testing;

import java.nio.file.Path;

/** DuckDB, which reads and writes Parquet with code of its own. */
public final class DuckDb {
  /** A database that lasts as long as one connection, and never downloads an extension. */
  public static final TestDatabase IN_MEMORY =
      new TestDatabase("jdbc:duckdb:;autoinstall_known_extensions=false;threads=1");

  private DuckDb() {}

  /** Writes the rows of a query to a Parquet file, with options such as {@code codec zstd}. */
  public static Path writeParquet(Path file, String query, String... options) {
    String more = options.length == 0 ? "" : ", " + String.join(", ", options);
    IN_MEMORY.execute("copy (%s) to '%s' (format parquet%s)".formatted(query, file, more));
    return file;
  }
}
