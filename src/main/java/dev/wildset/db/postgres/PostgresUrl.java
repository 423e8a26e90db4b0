package dev.wildset.db.postgres;

import static dev.wildset.core.Failures.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.wildset.error.WildsetException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.jdbcurlresolver.PgServiceConfParser;

/**
 * A URL in psql's form or the JDBC driver's, completed from the {@code PG*} variables. The driver
 * reads neither psql's form nor the variables, and repeats a bad URL with its password.
 *
 * @param settings for the driver, with the user and any password
 */
record PostgresUrl(List<ServerAddress> servers, String database, Map<String, String> settings) {
  private static final String JDBC = "jdbc:postgresql:";
  private static final Pattern SERVER = Pattern.compile("(?:\\[([^]]*)]|([^:]*))(?::(.*))?");

  /** Each variable and the parameter that it stands in for. */
  private static final Map<String, String> VARIABLES =
      Map.ofEntries(
          Map.entry("PGHOST", "host"),
          Map.entry("PGHOSTADDR", "hostaddr"),
          Map.entry("PGPORT", "port"),
          Map.entry("PGDATABASE", "dbname"),
          Map.entry("PGUSER", "user"),
          Map.entry("PGOPTIONS", "options"),
          Map.entry("PGAPPNAME", "application_name"),
          Map.entry("PGCONNECT_TIMEOUT", "connect_timeout"),
          Map.entry("PGSSLMODE", "sslmode"),
          Map.entry("PGSSLCERT", "sslcert"),
          Map.entry("PGSSLKEY", "sslkey"),
          Map.entry("PGSSLROOTCERT", "sslrootcert"),
          Map.entry("PGCHANNELBINDING", "channel_binding"),
          Map.entry("PGGSSENCMODE", "gssencmode"),
          Map.entry("PGTARGETSESSIONATTRS", "target_session_attrs"));

  /** The parameters that the driver spells differently from psql. */
  private static final Map<String, String> DRIVER_NAMES =
      Map.of(
          "application_name", "ApplicationName",
          "connect_timeout", "connectTimeout",
          "channel_binding", "channelBinding",
          "gssencmode", "gssEncMode",
          "target_session_attrs", "targetServerType",
          "PGHOST", "host",
          "PGPORT", "port",
          "PGDBNAME", "dbname");

  private static final Map<String, String> SERVER_TYPES =
      Map.of(
          "read-write", "primary",
          "read-only", "secondary",
          "standby", "secondary",
          "prefer-standby", "preferSecondary");

  static boolean matches(String url) {
    return url.startsWith(JDBC) || url.startsWith("postgres://") || url.startsWith("postgresql://");
  }

  static PostgresUrl parse(String url, Map<String, String> environment) {
    Map<String, String> settings = split(url);
    String service = settings.getOrDefault("service", environment.getOrDefault("PGSERVICE", ""));
    settings.remove("service");
    if (!service.isEmpty()) {
      Properties listed = PgServiceConfParser.getServiceProperties(service);
      if (listed == null) {
        throw badInput("No service \"%s\" is in PGSERVICEFILE or ~/.pg_service.conf.", service);
      }
      listed.stringPropertyNames().forEach(name -> add(settings, name, listed.getProperty(name)));
    }
    VARIABLES.forEach((name, key) -> add(settings, key, environment.getOrDefault(name, "")));
    add(settings, "user", System.getProperty("user.name", "postgres"));
    settings.computeIfPresent(
        "targetServerType", (key, type) -> SERVER_TYPES.getOrDefault(type, type));

    String hosts = settings.getOrDefault("hostaddr", settings.getOrDefault("host", ""));
    List<ServerAddress> servers = servers(hosts, settings.getOrDefault("port", ""));
    String database = settings.getOrDefault("dbname", settings.getOrDefault("user", ""));
    settings.keySet().removeAll(List.of("host", "hostaddr", "port", "dbname"));
    return new PostgresUrl(servers, database, settings);
  }

  String user() {
    return settings.getOrDefault("user", "");
  }

  /** The URL for the driver, with these servers. The driver is given the settings separately. */
  String jdbcUrl(List<ServerAddress> reachedAs) {
    return JDBC + "//" + list(reachedAs) + "/" + encode(database);
  }

  /** The URL in psql's form, without any password. */
  @Override
  public String toString() {
    String parameters =
        settings.entrySet().stream()
            .filter(setting -> !setting.getKey().matches("(?i)user|.*password"))
            .map(setting -> encode(setting.getKey()) + "=" + encode(setting.getValue()))
            .collect(joining("&"));
    String place = "postgres://" + encode(user()) + "@" + list(servers) + "/" + encode(database);
    return parameters.isEmpty() ? place : place + "?" + parameters;
  }

  private static Map<String, String> split(String url) {
    boolean jdbc = url.startsWith(JDBC);
    String rest = url.substring(jdbc ? JDBC.length() : url.indexOf(':') + 1);
    rest = rest.startsWith("//") ? rest.substring(2) : "/" + rest.replaceFirst("^/", "");
    Map<String, String> settings = new TreeMap<>();

    // People paste passwords with a bare @, / or ?, so the login ends at the last @ that is not in
    // a parameter's value.
    Matcher parameter = Pattern.compile("\\?\\w+=").matcher(rest);
    int loginEnd = rest.lastIndexOf('@', parameter.find() ? parameter.start() : rest.length());
    String[] login = rest.substring(0, Math.max(0, loginEnd)).split(":", 2);
    String[] placeAndQuery = rest.substring(loginEnd + 1).split("\\?", 2);
    if (placeAndQuery.length > 1) {
      for (String pair : placeAndQuery[1].split("&", -1)) {
        String[] keyAndValue = pair.split("=", 2);
        if (keyAndValue.length > 1) {
          add(settings, decode(keyAndValue[0], jdbc), decode(keyAndValue[1], jdbc));
        } else if (pair.equals("ssl")) {
          add(settings, "ssl", "true");
        } else if (!pair.isEmpty()) {
          throw malformed("a parameter has no value");
        }
      }
    }
    add(settings, "user", decode(login[0], false));
    add(settings, "password", login.length > 1 ? decode(login[1], false) : "");
    String[] place = placeAndQuery[0].split("/", 2);
    add(settings, "dbname", place.length > 1 ? decode(place[1], jdbc) : "");
    List<String> hosts = new ArrayList<>();
    List<String> ports = new ArrayList<>();
    for (String server : place[0].split(",", -1)) {
      Matcher parts = SERVER.matcher(server);
      if (!parts.matches()) {
        throw malformed("it has a line break");
      }
      hosts.add(parts.group(1) != null ? parts.group(1) : decode(parts.group(2), false));
      ports.add(parts.group(3) != null ? parts.group(3) : "");
    }
    add(settings, "host", String.join(",", hosts));
    add(settings, "port", String.join("", ports).isEmpty() ? "" : String.join(",", ports));
    return settings;
  }

  private static List<ServerAddress> servers(String hostList, String portList) {
    String[] hosts = hostList.split(",", -1);
    String[] ports = portList.split(",", -1);
    if (ports.length > 1 && ports.length != hosts.length) {
      throw malformed("the numbers of hosts and ports differ");
    }
    List<ServerAddress> servers = new ArrayList<>();
    for (int i = 0; i < hosts.length; i++) {
      String port = ports[Math.min(i, ports.length - 1)];
      if (!port.isEmpty() && !(port.matches("[1-9]\\d{0,4}") && Integer.parseInt(port) < 65536)) {
        throw malformed("its port, or PGPORT, is not a number from 1 to 65535");
      }
      int number = port.isEmpty() ? 5432 : Integer.parseInt(port);
      servers.add(
          hosts[i].isEmpty() ? ServerAddress.local(number) : new ServerAddress(hosts[i], number));
    }
    return servers;
  }

  /** The first value given for a setting counts. */
  private static void add(Map<String, String> settings, String key, String value) {
    if (!value.isEmpty()) {
      settings.putIfAbsent(DRIVER_NAMES.getOrDefault(key, key), value);
    }
  }

  private static String list(List<ServerAddress> servers) {
    return servers.stream().map(ServerAddress::toString).collect(joining(","));
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private static String decode(String text, boolean plusIsSpace) {
    try {
      return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw malformed("a % is not followed by two hex digits (write %25 for the sign itself)");
    }
  }

  private static WildsetException malformed(String reason) {
    return badInput(
        "The PostgreSQL URL cannot be read: %s. Its form is postgres://user@host:5432/database.",
        reason);
  }
}
