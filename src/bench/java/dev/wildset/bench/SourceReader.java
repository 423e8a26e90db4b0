package dev.wildset.bench;

import dev.wildset.core.Budget;
import dev.wildset.db.Database;
import dev.wildset.input.CharSlice;
import dev.wildset.input.OrderLines;
import dev.wildset.input.Source;
import dev.wildset.input.TransactionSink;
import dev.wildset.input.file.parquet.BareParquet;
import dev.wildset.input.open.SourceOpener;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;

/**
 * The process that {@link SourcesBenchmark} times. It takes {@code bare} or {@code wildset}, and a
 * URL or a file, and prints the number of characters in all products.
 */
public final class SourceReader implements TransactionSink {
  private long characters;

  private SourceReader() {}

  public static void main(String[] arguments) throws Exception {
    String place = arguments[1];
    boolean isUrl = place.startsWith("jdbc:");
    if (arguments[0].equals("bare")) {
      System.out.println(isUrl ? query(place) : BareParquet.read(place));
      return;
    }
    String origin = isUrl ? "--table=order_lines" : "--file=" + place;
    Source source = Source.parse(List.of(origin, "--tid=order_id", "--item=product"));
    SourceReader sink = new SourceReader();
    try (OrderLines lines =
        SourceOpener.open(
            source,
            InputStream.nullInputStream(),
            () -> Database.source(place, Map.of()).connect(),
            Budget.UNLIMITED)) {
      lines.read(sink, Budget.UNLIMITED);
      lines.fingerprint(Budget.UNLIMITED);
    }
    System.out.println(sink.characters);
  }

  @Override
  public void transaction(CharSlice group, CharSlice id) {}

  @Override
  public void item(CharSlice name) {
    characters += name.length();
  }

  private static long query(String url) throws SQLException {
    long characters = 0;
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.setFetchSize(4096);
      ResultSet rows = statement.executeQuery("select order_id, product from order_lines");
      while (rows.next()) {
        characters += rows.getLong(1) < 0 ? 0 : rows.getString(2).length();
      }
    }
    return characters;
  }
}
