package dev.wildset.db.plain;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A parsed database URL. Secrets are only in the properties, so a driver that quotes its URL in a
 * message reveals none.
 *
 * @param shown the form to show and to store, which means the same from any directory
 * @param jdbc the form for the driver
 * @param properties the rest that the driver is told, secrets included
 * @param file the database, if it is a file
 */
public record PlainUrl(
    String shown, String jdbc, Map<String, String> properties, @Nullable Path file) {
  private static final String SECRET_KEY = "(?i)[\\w.-]*(?:pass|pwd|secret|token)[\\w.-]*";

  /** SQLAlchemy's {@code mysql+pymysql:} and Rails' {@code mysql2:} are taken too. */
  private static final Pattern MYSQL_SCHEME =
      Pattern.compile("(?i)(jdbc:)?(mysql|mariadb)(?:2|\\+\\w+)?:");

  /** A password may hold any character, so it ends at the first @ after which the rest fits. */
  private static final Pattern MYSQL_REST =
      Pattern.compile(
          "(?s)//(?:(?<user>[^:]*?)(?::(?<password>.*?))??@)??"
              + "(?<host>[\\w.-]*+|\\[[\\p{XDigit}:.]++])(?<port>:\\d{1,5})?"
              + "(?:/(?<database>[^?@;]*+))?(?:\\?(?<query>[\\w.-]++=.*|))?");

  private static final Pattern FILE =
      Pattern.compile("(?is)(jdbc:)?(sqlite|duckdb)(?:3|\\+\\w+)?:(file:)?([^?;]*+)(.*)");

  /** In place of a path: a database in memory, or one that a DuckDB extension opens. */
  private static final Pattern NO_FILE = Pattern.compile("(?s)|:memory:.*|\\w{2,}:.*");

  /** A login before the host, as in {@code //ann:pw@host}. Digits after the colon are a port. */
  private static final Pattern LOGIN =
      Pattern.compile("(?s)(jdbc:[\\w:-]+://)([^:/@;?=]*+)(?::(?!\\d{1,5}[/;?:,])(.*))?@([^@]*)");

  private static final Pattern ORACLE_LOGIN =
      Pattern.compile("(?s)(jdbc:oracle:\\w++:)([^/@]++)(?:/(.*))?@([^@]*)");

  /**
   * A secret property. After {@code ?} or an ampersand, its value ends at the next ampersand, and
   * otherwise at a semicolon. SQL Server allows braces around it.
   */
  private static final Pattern SECRET =
      Pattern.compile(
          "(?<before>[?&;:,])\\s*+(?<key>"
              + SECRET_KEY
              + ")\\s*+=(?:\\{(?<braced>(?:[^}]++|}})*+)}|(?<plain>(?<=[?&][\\w.-]{1,80}=)[^&]*+|[^;]*+))");

  /** The URL, unless it is not one for such a database. Nothing is opened. */
  public static Optional<PlainUrl> parse(String typed) {
    Matcher mysql = MYSQL_SCHEME.matcher(typed);
    Matcher file = FILE.matcher(typed);
    if (mysql.lookingAt()) {
      return Optional.of(mysql(mysql, typed.substring(mysql.end())));
    } else if (file.matches()) {
      return Optional.of(file(file));
    } else if (typed.matches("(?is)[^:]+\\.(sqlite3?|db3?|duckdb)")) {
      return parse((typed.matches("(?is).*\\.duckdb") ? "duckdb:" : "sqlite:") + typed);
    }
    return typed.matches("(?s)jdbc:\\w[\\w-]*:.*") ? Optional.of(other(typed)) : Optional.empty();
  }

  /** The word after {@code jdbc:}, such as {@code sqlite}. */
  String scheme() {
    return jdbc.split(":", 3)[1];
  }

  @Override
  public String toString() {
    return shown;
  }

  private static PlainUrl mysql(Matcher scheme, String rest) {
    Matcher url = MYSQL_REST.matcher(rest);
    if (!url.matches()) {
      throw badInput(
          "The URL is not of the form mysql://user@host:3306/database. For several hosts, name one.");
    }
    String name = scheme.group(2).toLowerCase(Locale.ROOT);
    // Of all these notations, only that of MariaDB's own driver has no %-escapes.
    boolean isEscaped = scheme.group(1) == null || name.equals("mysql");
    Map<String, String> properties = new LinkedHashMap<>();
    for (String part : new String[] {"user", "password", "database"}) {
      if (!requireNonNullElse(url.group(part), "").isEmpty()) {
        properties.put(part, unescape(url.group(part)));
      }
    }
    for (String pair : requireNonNullElse(url.group("query"), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && parts[0].matches("[\\w.-]+")) {
        properties.put(mysqlKey(parts[0]), isEscaped ? unescape(parts[1]) : parts[1]);
      } else if (!pair.isEmpty()) {
        throw badInput("A part of the URL after ? is not key=value. Write & in a value as %%26.");
      }
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    properties.forEach(
        (key, value) -> {
          if (!key.matches("user|database") && !key.matches(SECRET_KEY)) {
            query.add(key + "=" + escape(value));
          }
        });
    String server =
        (url.group("host").isEmpty() ? "localhost" : url.group("host"))
            + requireNonNullElse(url.group("port"), "");
    String user = escape(properties.getOrDefault("user", ""));
    String database = escape(properties.getOrDefault("database", ""));
    String shown = name + "://" + (user.isEmpty() ? "" : user + "@") + server + "/" + database;
    return new PlainUrl(shown + query, "jdbc:mariadb://" + server + "/", properties, null);
  }

  /** MariaDB's driver ignores a key that it does not know, which must not switch encryption off. */
  private static String mysqlKey(String typed) {
    return switch (typed.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
      case "sslmode", "usessl", "ssl" -> "sslMode";
      case "sslca" -> "serverSslCert";
      case "user", "username" -> "user";
      case "password", "passwd", "pwd" -> "password";
      default -> typed;
    };
  }

  private static PlainUrl file(Matcher url) {
    String start = "jdbc:" + url.group(2).toLowerCase(Locale.ROOT) + ":";
    if (NO_FILE.matcher(url.group(4)).matches()) {
      PlainUrl noFile = other(start + url.group(4) + url.group(5));
      if (!NO_FILE.matcher(noFile.shown.substring(start.length()).split("[?;]", 2)[0]).matches()) {
        throw badInput("The database URL has a setting after a colon. Write it as ?key=value.");
      }
      return noFile;
    }
    String name = url.group(3) == null ? url.group(4) : unescape(url.group(4));
    try {
      Path file = Path.of(name.replaceFirst("^//", ""));
      // In sqlite:///shop.db the path is relative for SQLAlchemy, and absolute for most others.
      if (url.group(1) == null && name.matches("(?s)///[^/].*") && !Files.exists(file)) {
        file = Path.of(name.substring("///".length()));
      }
      file = file.toAbsolutePath().normalize();
      String options = other(start + url.group(5)).shown.substring(start.length());
      String uri = file.toUri().toString().replace(";", "%3B");
      // A path is stored as a URI if it would not be read back as it is.
      String shown = file.toString().matches("[^?;]*[\\p{L}\\p{N}]") ? file.toString() : uri;
      // Only after a URI does SQLite take options such as ?immutable=1.
      String place = start.equals("jdbc:sqlite:") ? uri : file.toString();
      return new PlainUrl(start + shown + options, start + place + options, Map.of(), file);
    } catch (InvalidPathException e) {
      throw badInput("The path in the database URL is not valid: %s.", e.getReason());
    }
  }

  private static PlainUrl other(String typed) {
    Map<String, String> properties = new LinkedHashMap<>();
    String url = typed;
    for (Matcher secret = SECRET.matcher(url); secret.find(); secret.reset(url)) {
      String value = secret.group("plain");
      String key = secret.group("key");
      properties.put(
          key.matches("(?i)password|pwd") ? "password" : key,
          value == null
              ? secret.group("braced").replace("}}", "}")
              : secret.group("before").matches("[?&]") ? unescape(value) : value);
      String rest = url.substring(secret.end());
      // A ? or a : starts the properties, and must stay if more follow.
      boolean isFirst = secret.group("before").matches("[?:]") && rest.length() > 1;
      url =
          url.substring(0, secret.start())
              + (isFirst ? secret.group("before") + rest.substring(1) : rest);
    }
    url = url.strip();
    boolean isUri = !url.startsWith("jdbc:oracle:");
    Matcher login = (isUri ? LOGIN : ORACLE_LOGIN).matcher(url);
    if (!login.matches()) {
      return new PlainUrl(url, url, properties, null);
    }
    properties.put("user", isUri ? unescape(login.group(2)) : login.group(2));
    String password = login.group(3);
    if (password != null) {
      properties.put("password", isUri ? unescape(password) : password);
    }
    return new PlainUrl(
        login.group(1) + login.group(2) + "@" + login.group(4),
        login.group(1) + (isUri ? "" : "@") + login.group(4),
        properties,
        null);
  }

  /** Undoes %-escapes. A + and a % that starts no escape stand for themselves. */
  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  private static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
