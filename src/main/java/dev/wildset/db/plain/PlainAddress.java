package dev.wildset.db.plain;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.Address;
import dev.wildset.db.Passwords;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Properties;

/** A database that is only read. A file is opened read-only, and never made. */
public record PlainAddress(PlainUrl parts, Passwords passwords) implements Address {
  private static final int SQLITE_READ_ONLY = 1;
  private static final int SQLITE_WAIT_MILLIS = 30_000;

  @Override
  public Connection connect(boolean create) throws SQLException {
    Path file = parts.file();
    if (file != null && !Files.isRegularFile(file)) {
      throw badInput(
          "There is no database file %s. Check the name and the working directory.", file);
    }
    Driver driver = Drivers.find(parts, passwords.value(Drivers.VARIABLE).orElse(""));
    Properties properties = new Properties();
    if (file == null && !parts.scheme().equals("duckdb")) {
      passwords.configured().ifPresent(password -> properties.put("password", password));
    }
    properties.putAll(parts.properties());
    switch (parts.scheme()) {
      case "mariadb" -> {
        return connectToMysql(driver, properties);
      }
      case "sqlite" -> {
        properties.put("open_mode", Integer.toString(SQLITE_READ_ONLY));
        properties.put("busy_timeout", Integer.toString(SQLITE_WAIT_MILLIS));
      }
      case "duckdb" -> {
        properties.put("duckdb.read_only", Boolean.toString(file != null));
        properties.put("jdbc_stream_results", "true");
      }
      default -> {}
    }
    return driver.connect(parts.jdbc(), properties);
  }

  @Override
  public String url() {
    return parts.shown();
  }

  @Override
  public WildsetException explain(SQLException refusal) {
    String reason = Vendor.reason(refusal);
    if (SqlErrors.state(refusal).startsWith("28")) {
      return failed(
          refusal,
          "%s refused the login: %s. Check the user, and give the password in %s or %s_FILE.",
          url(),
          reason,
          passwords.variable(),
          passwords.variable());
    }
    String advice =
        parts.file() == null
            ? "Check the URL, and that the server is running"
            : "Check that it may be read, and that no other program has it locked";
    return failed(refusal, "%s cannot be opened: %s. %s.", url(), reason, advice);
  }

  /** Unless the URL says otherwise, it encrypts if the server can, as MySQL's own clients do. */
  private Connection connectToMysql(Driver driver, Properties properties) throws SQLException {
    properties.putIfAbsent("user", System.getProperty("user.name"));
    passwords
        .value("MYSQL_PWD")
        .ifPresent(password -> properties.putIfAbsent("password", password));
    properties.put("allowLocalInfile", "false");
    // Otherwise a quantity of 3 in a TINYINT(1) is read as true, and a year as a date.
    properties.put("tinyInt1isBit", "false");
    properties.put("yearIsDateType", "false");
    // The server gives up after a minute on a reader that is busy with what it has been sent.
    properties.putIfAbsent("sessionVariables", "net_write_timeout=3600");
    String mode = properties.getProperty("sslMode", "preferred").toLowerCase(Locale.ROOT);
    boolean isPreferred = mode.startsWith("prefer");
    properties.put("sslMode", isPreferred || mode.matches("true|require") ? "trust" : mode);
    try {
      return driver.connect(parts.jdbc(), properties);
    } catch (IllegalArgumentException e) {
      throw badInput("An option in %s is not valid: %s.", url(), SqlErrors.reason(e));
    } catch (SQLException e) {
      if (!isPreferred || !String.valueOf(e.getMessage()).contains("ssl not enabled")) {
        throw e;
      }
      properties.put("sslMode", "disable");
      return driver.connect(parts.jdbc(), properties);
    }
  }
}
