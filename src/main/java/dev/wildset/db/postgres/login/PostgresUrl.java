package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wildset.error.WildsetException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The syntax of a URL, in psql's form or the JDBC driver's. The driver cannot read psql's form, and
 * repeats a bad URL with its password.
 */
final class PostgresUrl {
  static final String JDBC = "jdbc:postgresql:";
  private static final Pattern SERVER = Pattern.compile("(?:\\[([^]]*)]|([^:]*))(?::(.*))?");

  /** The driver's settings whose values are other words than libpq's. */
  private static final Map<String, String> DRIVER_WORDS =
      Map.of(
          "targetServerType=primary", "read-write",
          "targetServerType=master", "read-write",
          "targetServerType=secondary", "read-only",
          "targetServerType=slave", "read-only",
          "targetServerType=preferPrimary", "prefer-primary",
          "targetServerType=preferSecondary", "prefer-standby",
          "targetServerType=preferSlave", "prefer-standby",
          "loadBalanceHosts=true", "random",
          "loadBalanceHosts=false", "disable");

  private PostgresUrl() {}

  static boolean matches(String url) {
    return url.startsWith(JDBC) || url.startsWith("postgres://") || url.startsWith("postgresql://");
  }

  /** All that the URL says, by libpq's names. Of two values for one name, the last counts. */
  static Map<String, String> parameters(String url) {
    boolean jdbc = url.startsWith(JDBC);
    String rest = url.substring(jdbc ? JDBC.length() : url.indexOf(':') + 1);
    rest = rest.startsWith("//") ? rest.substring(2) : "/" + rest.replaceFirst("^/", "");

    // People paste passwords with a bare @, / or ?, so the login ends at the last @ that is not in
    // a parameter's value.
    Matcher parameter = Pattern.compile("\\?\\w+=").matcher(rest);
    int loginEnd = rest.lastIndexOf('@', parameter.find() ? parameter.start() : rest.length());
    String[] login = rest.substring(0, Math.max(0, loginEnd)).split(":", 2);
    String[] placeAndQuery = rest.substring(loginEnd + 1).split("\\?", 2);
    String[] place = placeAndQuery[0].split("/", 2);

    Map<String, String> found = new LinkedHashMap<>();
    found.put("user", decode(login[0], false));
    found.put("password", login.length > 1 ? decode(login[1], false) : "");
    found.put("dbname", place.length > 1 ? decode(place[1], jdbc) : "");
    addServers(found, place[0]);
    found.values().removeIf(String::isEmpty);
    if (placeAndQuery.length > 1) {
      addQuery(found, placeAndQuery[1], jdbc);
    }
    return found;
  }

  /** Adds a parameter of a URL or a service, under libpq's name if it has one. */
  static void put(Map<String, String> parameters, String name, String value) {
    if (name.equals("requiressl")) {
      parameters.put("sslmode", value.startsWith("1") ? "require" : "prefer");
    } else {
      String key = Parameter.named(name).map(Parameter::key).orElse(name);
      parameters.put(key, DRIVER_WORDS.getOrDefault(name + "=" + value, value));
    }
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** The parameters as they follow the question mark. */
  static String query(Map<String, String> parameters) {
    return parameters.entrySet().stream()
        .map(one -> encode(one.getKey()) + "=" + encode(one.getValue()))
        .collect(Collectors.joining("&"));
  }

  static WildsetException malformed(String reason) {
    return badInput(
        "The PostgreSQL URL cannot be read: %s. Its form is postgres://user@host:5432/database.",
        reason);
  }

  private static void addServers(Map<String, String> found, String servers) {
    List<String> hosts = new ArrayList<>();
    List<String> ports = new ArrayList<>();
    for (String server : servers.split(",", -1)) {
      Matcher parts = SERVER.matcher(server);
      if (!parts.matches()) {
        throw malformed("it has a line break");
      }
      hosts.add(parts.group(1) != null ? parts.group(1) : decode(parts.group(2), false));
      ports.add(parts.group(3) != null ? parts.group(3) : "");
    }
    found.put("host", String.join(",", hosts));
    found.put("port", String.join("", ports).isEmpty() ? "" : String.join(",", ports));
  }

  private static void addQuery(Map<String, String> found, String query, boolean jdbc) {
    for (String pair : query.split("&", -1)) {
      String[] nameAndValue = pair.split("=", 2);
      if (pair.matches("(?i)ssl(=|=true)?")) {
        // To the driver this has always meant a full check, and to libpq only encryption.
        if (jdbc) {
          found.putIfAbsent("sslmode", "verify-full");
        } else {
          found.put("sslmode", "require");
        }
      } else if (nameAndValue.length > 1) {
        put(found, decode(nameAndValue[0], jdbc), decode(nameAndValue[1], jdbc));
      } else if (!pair.isEmpty()) {
        throw malformed("a parameter has no value");
      }
    }
    // The driver's way to ask for its default.
    found.remove("ssl", "false");
  }

  private static String decode(String text, boolean plusIsSpace) {
    try {
      String decoded = URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), UTF_8);
      if (decoded.indexOf(0) >= 0) {
        throw malformed("it holds %00");
      }
      return decoded;
    } catch (IllegalArgumentException quotesThePassword) {
      throw malformed("a % is not followed by two hex digits (write %25 for the sign itself)");
    }
  }
}
