package dev.wildset.input.open;

import dev.wildset.core.Budget;
import dev.wildset.db.Dialects;
import dev.wildset.db.Jdbc;
import dev.wildset.db.SqlErrors;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.file.FileSource;
import dev.wildset.input.sql.ScannedSqlSource;
import dev.wildset.input.sql.SqlSource;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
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
    if (source.isFile()) {
      return FileSource.open(source, standardInput, budget);
    }
    Connection connection = database.get();
    try {
      if (!Dialects.hasDialect(connection)) {
        return ScannedSqlSource.open(connection, source, budget);
      }
      return ScannedSqlSource.openIfItemsAreFields(connection, source, budget)
          .orElseGet(() -> SqlSource.openOwning(connection, source, budget));
    } catch (SQLException | RuntimeException e) {
      Jdbc.endTransaction(connection);
      Jdbc.closeQuietly(connection);
      throw e instanceof SQLException refusal
          ? SqlErrors.explainRead(refusal, source.name())
          : (RuntimeException) e;
    }
  }
}
