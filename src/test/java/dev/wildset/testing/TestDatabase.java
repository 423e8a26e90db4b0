package dev.wildset.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A fresh, empty database, as a user's SQL client sees it. A contract suite is an abstract class
 * with a thin subclass that calls {@link #h2} and one that calls {@link #postgres}.
 *
 * @param url a JDBC URL that needs no further credentials, fit for {@code --db}
 */
public record TestDatabase(String url) {
  private static final AtomicInteger CREATED = new AtomicInteger();

  /** A new database on the shared server. */
  public static TestDatabase postgres() {
    String name = "test_" + CREATED.incrementAndGet();
    postgres(PostgresServer.port(), "postgres").execute("create database " + name);
    return postgres(PostgresServer.port(), name);
  }

  /** An existing database on some local server, as its superuser. */
  public static TestDatabase postgres(int port, String name) {
    return new TestDatabase("jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?user=postgres");
  }

  /** A new H2 file, which is closed whenever nobody is connected, and deleted with the JVM. */
  public static TestDatabase h2() {
    try {
      Path folder = Files.createTempDirectory("wildset");
      folder.toFile().deleteOnExit();
      folder.resolve("test.mv.db").toFile().deleteOnExit();
      folder.resolve("test.trace.db").toFile().deleteOnExit();
      return new TestDatabase("jdbc:h2:" + folder.resolve("test"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }

  public void execute(String... statements) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** The rows of a query. An array comes back as a list. */
  public List<List<Object>> rows(String sql, Object... values) {
    try (Connection connection = connect()) {
      return rows(connection, sql, values);
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** The rows of a query on a connection that stays open. */
  public static List<List<Object>> rows(Connection connection, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      List<List<Object>> rows = new ArrayList<>();
      ResultSet result = statement.executeQuery();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          row.add(value instanceof Array a ? Arrays.asList((Object[]) a.getArray()) : value);
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** The rows of a query, each as one line such as {@code [a, b] | 2 | null}. */
  public List<String> lines(String sql, Object... values) {
    return rows(sql, values).stream()
        .map(row -> String.join(" | ", row.stream().map(String::valueOf).toList()))
        .toList();
  }

  /** The one whole number that a query returns. */
  public long number(String sql, Object... values) {
    return ((Number) rows(sql, values).get(0).get(0)).longValue();
  }
}
