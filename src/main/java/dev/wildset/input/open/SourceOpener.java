package dev.wildset.input.open;

import dev.wildset.core.Budget;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.FileSource;
import dev.wildset.input.sql.SqlSource;
import java.io.InputStream;
import java.sql.Connection;
import java.util.function.Supplier;

/** Opens a source of any kind. */
public final class SourceOpener {
  private SourceOpener() {}

  /**
   * Opens the source and settles how it is read.
   *
   * @param database asked for a connection only if the source is a table or a query; the connection
   *     is closed with the result
   */
  public static OrderLines open(
      Source source, InputStream standardInput, Supplier<Connection> database, Budget budget) {
    return source.isFile()
        ? FileSource.open(source, standardInput, budget)
        : SqlSource.openOwning(database.get(), source, budget);
  }
}
