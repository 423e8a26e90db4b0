package dev.wildset.jobs;

import dev.wildset.testing.Cli;
import dev.wildset.testing.Cli.Outcome;
import dev.wildset.testing.TestDatabase;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The base of a contract suite: one database for all its tests, which use different job names. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnDatabase {
  final TestDatabase database;
  final Cli cli;

  /** Also keeps an H2 file open between commands, which saves most of their time. */
  private final Connection reader;

  @TempDir Path folder;

  OnDatabase(TestDatabase database) {
    this.database = database;
    cli = Cli.on(database.url());
    try {
      reader = database.connect();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @AfterAll
  void disconnect() throws SQLException {
    reader.close();
  }

  Outcome mine(String job, Object... options) {
    return cli.run("mine", "--name", job, words(options));
  }

  /** Mines the shorthand of {@link Baskets}, which must succeed. */
  Outcome mineBaskets(String job, String shorthand, Object... options) {
    return cli.run("mine", "--name", job, "--file", Baskets.of(folder, shorthand), words(options))
        .succeeded();
  }

  /** A job's rows of a view, each as a line such as {@code [a, b] | 2}, in sorted order. */
  List<String> view(String view, String columns, String job) {
    try {
      String query = "select " + columns + " from wildset." + view + " where job = ?";
      return TestDatabase.rows(reader, query, job).stream()
          .map(row -> String.join(" | ", row.stream().map(String::valueOf).toList()))
          .sorted()
          .toList();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Object> words(Object... options) {
    return Stream.of(options)
        .flatMap(option -> option instanceof List<?> many ? many.stream() : Stream.of(option))
        .map(Object.class::cast)
        .toList();
  }

  List<String> facets(String job) {
    return view("facets", "items, count", job);
  }
}
