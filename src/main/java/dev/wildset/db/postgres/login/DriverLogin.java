package dev.wildset.db.postgres.login;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.db.postgres.login.Parameter.APPLICATION_NAME;
import static dev.wildset.db.postgres.login.Parameter.CHANNEL_BINDING;
import static dev.wildset.db.postgres.login.Parameter.CONNECT_TIMEOUT;
import static dev.wildset.db.postgres.login.Parameter.DBNAME;
import static dev.wildset.db.postgres.login.Parameter.FALLBACK_APPLICATION_NAME;
import static dev.wildset.db.postgres.login.Parameter.GSSENCMODE;
import static dev.wildset.db.postgres.login.Parameter.KEEPALIVES;
import static dev.wildset.db.postgres.login.Parameter.KRBSRVNAME;
import static dev.wildset.db.postgres.login.Parameter.REPLICATION;
import static dev.wildset.db.postgres.login.Parameter.REQUIREPEER;
import static dev.wildset.db.postgres.login.Parameter.REQUIRE_AUTH;
import static dev.wildset.db.postgres.login.Parameter.SERVICE;
import static dev.wildset.db.postgres.login.Parameter.SSLNEGOTIATION;

import dev.wildset.db.Jdbc;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Has the JDBC driver log in to one server. Any thread may use it. */
final class DriverLogin {
  /** The driver ends a session whose dates are not written as ISO, and names the style it found. */
  private static final Pattern REFUSED_DATE_STYLE =
      Pattern.compile("DateStyle.*\\b(SQL|Postgres|German), (DMY|MDY|YMD)", Pattern.DOTALL);

  private static final String SOCKET_FACTORY = "socketFactory";

  /** The driver counts in milliseconds, which must fit an int. */
  private static final int MAX_TIMEOUT_SECONDS = Integer.MAX_VALUE / 1000;

  private final ConnectionSettings settings;
  private final PostgresPasswords passwords;
  private final TlsSettings tls;

  /** What stands in for a date style that the driver has refused, with the same order of fields. */
  private volatile @Nullable String isoDateStyle;

  DriverLogin(ConnectionSettings settings, PostgresPasswords passwords) {
    this.settings = settings;
    this.passwords = passwords;
    tls = new TlsSettings(settings);
    boolean hasOwnSockets = settings.all().containsKey(SOCKET_FACTORY);
    if (settings.get(REQUIREPEER).isPresent()
        && (hasOwnSockets || !settings.servers().stream().allMatch(ServerAddress::isSocket))) {
      throw badInput(
          "requirepeer can be checked only on a Unix socket. Give the socket's folder as the host,"
              + " or use sslmode=verify-full instead.");
    }
    if (hasOwnSockets) {
      warnOfJvmTimeZone("a socketFactory");
    }
  }

  Connection connect(ServerAddress server) throws SQLException {
    try {
      return connectWithOrWithoutTls(server);
    } catch (SQLException e) {
      Matcher style = REFUSED_DATE_STYLE.matcher(String.valueOf(e.getMessage()));
      if (!style.find()) {
        throw e;
      }
      String iso = "ISO, " + style.group(2);
      isoDateStyle = iso;
      settings.warn(
          "Dates that become text are written as 2026-12-31, and not in the DateStyle %s, which the JDBC driver cannot use. Set PGDATESTYLE='%s' to accept that."
              .formatted(style.group(1), iso));
      return connectWithOrWithoutTls(server);
    }
  }

  private Connection connectWithOrWithoutTls(ServerAddress server) throws SQLException {
    try {
      return open(server, properties(server, !server.isSocket()));
    } catch (SQLException e) {
      if (!tls.isOptional() || !(e.getCause() instanceof SSLException failure)) {
        throw e;
      }
      settings.warn(
          "TLS failed, so sslmode=prefer goes on without encryption: "
              + LoginFailures.tlsReason(failure)
              + ".");
      return open(server, properties(server, false));
    }
  }

  private Connection open(ServerAddress server, Properties properties) throws SQLException {
    // A server that accepts and then says nothing must not hang the login, but a statement may
    // rightly take hours.
    boolean limitsLoginOnly =
        properties.putIfAbsent("socketTimeout", properties.getProperty("connectTimeout")) == null;
    String place = server.host().startsWith("/") ? "localhost:" + server.port() : server.toString();
    String url =
        PostgresUrl.JDBC + "//" + place + "/" + PostgresUrl.encode(settings.or(DBNAME, ""));
    Connection connection = Objects.requireNonNull(new Driver().connect(url, properties));
    try {
      if (limitsLoginOnly) {
        connection.setNetworkTimeout(Runnable::run, 0);
      }
      String usesGss = "select 1 from pg_stat_gssapi where pid = pg_backend_pid() and encrypted";
      if (settings.or(GSSENCMODE, "").matches("prefer|require")
          && !Jdbc.query(connection, usesGss, row -> true).isEmpty()) {
        warnOfJvmTimeZone("GSS encryption");
      }
      return connection;
    } catch (SQLException e) {
      Jdbc.closeQuietly(connection);
      throw e;
    }
  }

  private Properties properties(ServerAddress server, boolean mayUseTls) {
    Properties driver = new Properties();
    driver.setProperty(SOCKET_FACTORY, PostgresSocketFactory.class.getName());
    driver.setProperty("tcpKeepAlive", Boolean.toString(!settings.or(KEEPALIVES, "1").equals("0")));
    // Sends the application name with the login, where a pooler keeps track of it.
    driver.setProperty("assumeMinServerVersion", "15");
    // A named statement would outlive its transaction, which a pooler does not allow.
    driver.setProperty("prepareThreshold", "0");
    driver.putAll(settings.all());
    // The driver would act on these by its own rules.
    driver.remove(SERVICE.key());
    driver.remove(REPLICATION.key());
    for (Parameter renamed :
        List.of(CHANNEL_BINDING, GSSENCMODE, KRBSRVNAME, REQUIRE_AUTH, SSLNEGOTIATION)) {
      settings.get(renamed).ifPresent(value -> driver.setProperty(renamed.driverName, value));
    }
    driver.setProperty(
        APPLICATION_NAME.driverName,
        settings.or(APPLICATION_NAME, settings.or(FALLBACK_APPLICATION_NAME, "wildset")));
    int timeout = Integer.parseInt(settings.or(CONNECT_TIMEOUT, "10"));
    driver.setProperty(
        CONNECT_TIMEOUT.driverName,
        Integer.toString(Math.max(0, Math.min(timeout, MAX_TIMEOUT_SECONDS))));
    // Without even an empty password, the driver would read a .pgpass that psql ignores.
    driver.setProperty("password", passwords.find(server).orElse(""));
    driver.setProperty(StartupFilter.SETTINGS, startupSettings());
    if (mayUseTls) {
      tls.addTo(driver);
    } else {
      driver.setProperty("sslmode", "disable");
    }
    if (server.isSocket()) {
      driver.setProperty(PostgresSocketFactory.PATH, server.socket().toString());
    } else if (!server.address().isEmpty()) {
      driver.setProperty(PostgresSocketFactory.ADDRESS, server.address());
    }
    if (!settings.all().containsKey(SOCKET_FACTORY)
        && driver.remove("localSocketAddress") instanceof String local) {
      driver.setProperty(PostgresSocketFactory.LOCAL_ADDRESS, local);
    }
    return driver;
  }

  /** The three settings of the server that libpq takes from variables. */
  private String startupSettings() {
    Variables variables = settings.variables();
    return startupSetting("TimeZone", variables.get("PGTZ"))
        + startupSetting(
            "DateStyle", Optional.ofNullable(isoDateStyle).or(() -> variables.get("PGDATESTYLE")))
        + startupSetting("geqo", variables.get("PGGEQO"));
  }

  private static String startupSetting(String name, Optional<String> value) {
    return value
        .filter(text -> !text.equalsIgnoreCase("default"))
        .map(text -> name + '\0' + text + '\0')
        .orElse("");
  }

  /** Warns that the cause hides the startup message from {@link StartupFilter}. */
  private void warnOfJvmTimeZone(String cause) {
    settings.warn(
        "With "
            + cause
            + ", the session can have Java's time zone and not the one that psql would"
            + " have. Name the zone in the query, as in AT TIME ZONE 'Europe/Paris'.");
  }
}
