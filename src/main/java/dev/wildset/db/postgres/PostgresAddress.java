package dev.wildset.db.postgres;

import static dev.wildset.core.Failures.badInput;
import static dev.wildset.core.Failures.failed;

import dev.wildset.db.Address;
import dev.wildset.db.Passwords;
import dev.wildset.db.SqlErrors;
import dev.wildset.error.WildsetException;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.postgresql.Driver;

/** A PostgreSQL server, or a pooler in front of one. */
final class PostgresAddress implements Address {
  private final PostgresUrl url;
  private final Passwords passwords;

  PostgresAddress(PostgresUrl url, Passwords passwords) {
    this.url = url;
    this.passwords = passwords;
  }

  @Override
  public Connection connect(boolean create) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("ApplicationName", "wildset");
    settings.setProperty("connectTimeout", "10");
    settings.setProperty("tcpKeepAlive", "true");
    settings.setProperty("socketFactory", PostgresSocketFactory.class.getName());
    // Sends the application name with the login, where a pooler keeps track of it.
    settings.setProperty("assumeMinServerVersion", "15");
    // A named statement would outlive its transaction, which a pooler does not allow.
    settings.setProperty("prepareThreshold", "0");
    settings.putAll(url.settings());
    List<ServerAddress> servers = url.servers();
    if (servers.get(0).isSocket()) {
      settings.setProperty(PostgresSocketFactory.PATH, servers.get(0).socket().toString());
      settings.setProperty("sslmode", "disable");
      servers = List.of(new ServerAddress("localhost", servers.get(0).port()));
    }
    if (!settings.containsKey("password")) {
      // Without even an empty password, the driver would read a .pgpass that psql ignores.
      settings.setProperty("password", new PostgresPasswords(passwords).find(url).orElse(""));
    }

    // A server that accepts and then says nothing must not hang the login, but a statement may
    // rightly take hours.
    boolean limitsLoginOnly =
        settings.putIfAbsent("socketTimeout", settings.getProperty("connectTimeout")) == null;
    Connection connection =
        Objects.requireNonNull(new Driver().connect(url.jdbcUrl(servers), settings));
    if (limitsLoginOnly) {
      connection.setNetworkTimeout(Runnable::run, 0);
    }
    return connection;
  }

  @Override
  public String url() {
    return url.toString();
  }

  @Override
  public WildsetException explain(SQLException refusal) {
    String state = SqlErrors.state(refusal);
    String reason = SqlErrors.reason(refusal);
    if (reason.matches("(?i).*(no password was provided|password is an empty|empty password).*")) {
      return failed(
          refusal, "%s needs a password. %s", url, new PostgresPasswords(passwords).advice());
    } else if (state.equals("28P01") || reason.contains("authentication failed")) {
      return failed(
          refusal,
          "%s refused the login: the password is wrong, or there is no user \"%s\". Check the"
              + " password in the URL, %s, PGPASSWORD or .pgpass; the first one found is used.",
          url,
          url.user(),
          passwords.variable());
    } else if (state.startsWith("28") || state.equals("42501")) {
      return failed(
          refusal, "%s refused the login: %s. Check the user and pg_hba.conf.", url, reason);
    } else if (state.equals("3D000")) {
      return badInput(
          refusal, "%s: %s. Check the name, or make it with CREATE DATABASE.", url, reason);
    } else if (refusal.getCause() instanceof UnknownHostException) {
      return failed(refusal, "Cannot connect to %s: no such host is known. Check its name.", url);
    }
    return failed(
        refusal,
        "Cannot connect to %s: %s. Check that the server is running and takes connections there.",
        url,
        reason.replaceFirst("\\. Check that the hostname.*", ""));
  }
}
