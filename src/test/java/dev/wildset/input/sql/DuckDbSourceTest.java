package dev.wildset.input.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbSourceTest extends PlainSourceContract {
  DuckDbSourceTest() {
    super(new TestDatabase("jdbc:duckdb:" + temporaryFile() + ";jdbc_stream_results=true"));
  }

  /** A file that this process has open for writing cannot be opened read-only as well. */
  @Override
  Connection connect() {
    try {
      return database.connect();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  String defaultSchema() {
    return "Main";
  }

  @Override
  boolean hasArrays() {
    return true;
  }

  @Test
  void everyEngineMinesItAndRefreshNoticesAChange(@TempDir Path folder) {
    Path file = folder.resolve("shop.duckdb");
    mineAndRefresh(Cli.bare(), "duckdb:" + file, new TestDatabase("jdbc:duckdb:" + file));
  }

  @Test
  void aFieldOfAListOfStructsGivesItems() {
    String query = "--query=select [{'sku': 'fig', 'qty': 2}, {'sku': 'oat', 'qty': 1}] lines";
    assertThat(read(query, "--items=lines.sku").shown()).isEqualTo("[fig, oat]");
  }
}
