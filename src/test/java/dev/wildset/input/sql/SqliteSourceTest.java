package dev.wildset.input.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wildset.db.Jdbc;
import dev.wildset.testing.Cli;
import dev.wildset.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteSourceTest extends PlainSourceContract {
  SqliteSourceTest() {
    super(new TestDatabase("jdbc:sqlite:" + temporaryFile()));
  }

  /** Only with a write-ahead log can a file be changed while it is read. */
  @Override
  String[] writerSettings() {
    return new String[] {"pragma journal_mode = wal", "pragma synchronous = off"};
  }

  @Override
  boolean hasNaN() {
    return false;
  }

  @Override
  String defaultSchema() {
    return "";
  }

  @Override
  String asStored(String text) {
    return Map.of("true", "1", "1.50", "1.5").getOrDefault(text, text);
  }

  @Test
  void everyEngineMinesItAndRefreshNoticesAChange(@TempDir Path folder) {
    Path file = folder.resolve("100% #1.db");
    mineAndRefresh(Cli.bare(), "sqlite:///" + file, new TestDatabase("jdbc:sqlite:" + file));
  }

  @Test
  void aTimestampLosesOnlyTheFinalZerosOfItsFraction() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:")) {
      Jdbc.execute(connection, "create table times (at timestamp)");
      Jdbc.execute(
          connection,
          "insert into times values ('10:20:30.000'), ('10:20:30.050'), ('10:20:30.5+00:00'), ('1.2.2020')");
      assertThat(
              Jdbc.query(
                  connection,
                  "select at from times",
                  row -> JdbcCell.reader(row.getMetaData(), 1).apply(row)))
          .containsExactly("10:20:30", "10:20:30.05", "10:20:30.5+00:00", "1.2.2020");
    }
  }

  @Test
  void theFileIsOpenedReadOnly() throws SQLException {
    try (Connection connection = connect()) {
      assertThatThrownBy(() -> connection.createStatement().execute("delete from orders"))
          .hasMessageContaining("readonly");
    }
  }

  @Test
  void aFileThatIsMissingOrIsNoDatabaseIsNamedAndNotMade(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("shop.sqlite");
    assertThat(Cli.bare().run("inspect", "--source-db", file, "--table=a").failedWith(2))
        .contains("There is no database file " + file);
    assertThat(file).doesNotExist();
    Files.writeString(file, "order,item\n".repeat(50));
    assertThat(Cli.bare().run("inspect", "--source-db", file, "--table=a").failedWith(2))
        .contains("not a database");
  }
}
