package dev.wildset.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.zip.GZIPInputStream;
import org.postgresql.PGConnection;

/**
 * Makes PostgreSQL tables of order lines, with the integer columns {@code tid} and {@code item}.
 */
public final class OrderLineTables {
  private OrderLineTables() {}

  /** From a FIMI file of numbers, which may be gzipped. The table has statistics and no index. */
  public static void load(TestDatabase database, String table, Path file)
      throws IOException, SQLException {
    StringBuilder rows = new StringBuilder();
    try (InputStream bytes = Files.newInputStream(file);
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(
                    file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes, UTF_8))) {
      int tid = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), tid++) {
        for (String item : line.isBlank() ? new String[0] : line.strip().split(" +", -1)) {
          rows.append(tid).append('\t').append(item).append('\n');
        }
      }
    }
    database.execute("create table " + table + " (tid integer, item integer)");
    try (Connection connection = database.connect()) {
      connection
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn("copy " + table + " from stdin", new StringReader(rows.toString()));
    }
    database.execute("vacuum analyze " + table);
  }
}
