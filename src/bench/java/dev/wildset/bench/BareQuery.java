package dev.wildset.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The baseline of {@link StartupBenchmark}: connects to a URL and runs one query. */
public final class BareQuery {
  private BareQuery() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        ResultSet jobs =
            connection.createStatement().executeQuery("select job from wildset.jobs")) {
      while (jobs.next()) {
        System.out.println(jobs.getString(1));
      }
    }
  }
}
